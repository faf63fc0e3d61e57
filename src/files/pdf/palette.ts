/** The house colours, for PDFs and mail alike. */
export const PALETTE = {
  ink: '#1b2430',
  muted: '#566270',
  accent: '#1c4e80',
  rule: '#d5dae1',
  shade: '#f2f4f7',
  alertEdge: '#b4540a',
  alertShade: '#fdf3e7',
} as const;
