import { Badge, createTheme, type CSSVariablesResolver, Modal, Paper, Table } from '@mantine/core';

/** Dense and quiet, in the fonts that the machine already has. Colour is kept for what needs attention. */
export const theme = createTheme({
  primaryColor: 'ink',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    ink: ['#eef3fb', '#dbe6f6', '#b6cbec', '#8fb0e1', '#6b96d6', '#4a7dc8', '#3266b0', '#1f4e8c', '#193f72', '#133059'],
  },
  fontFamily: 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Liberation Sans", Arial, sans-serif',
  fontSizes: { xs: '0.75rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.125rem' },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.25rem' }, h2: { fontSize: '0.9375rem' }, h3: { fontSize: '0.875rem' } },
  },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Badge: Badge.extend({ defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600 } }),
    Modal: Modal.extend({
      defaultProps: { closeButtonProps: { 'aria-label': 'Close' } },
      styles: { title: { fontWeight: 600 } },
    }),
    Paper: Paper.extend({ defaultProps: { radius: 'md' } }),
    Table: Table.extend({ defaultProps: { verticalSpacing: 6, horizontalSpacing: 'sm', fz: 'sm' } }),
  },
});

/** Mantine's own dimmed and error text fall short of the contrast that WCAG asks for. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#5a6472',
    '--mantine-color-placeholder': '#6b7480',
    '--mantine-color-error': '#b42318',
    '--page-background': '#f5f6f8',
    '--text-late': '#b42318',
    '--text-soon': '#8a4b00',
    '--text-done': '#1a6b3c',
  },
  dark: {
    '--mantine-color-dimmed': '#a3a9b3',
    '--mantine-color-placeholder': '#9aa0aa',
    '--mantine-color-error': '#ff9c94',
    '--mantine-color-anchor': '#8fb0e1',
    '--page-background': '#1b1c1f',
    '--text-late': '#ff9c94',
    '--text-soon': '#f5c06b',
    '--text-done': '#7bd5a0',
  },
});
