/** Each layer may import only those before it. */
const PURE = ['input', 'calendar', 'money', 'terms', 'auction', 'settlement', 'covered'];
const LAYERS = [...PURE, 'files', 'modules', 'demo', 'cli'];

const folders = (names) => `^src/(${names.join('|')})/`;

export default {
  forbidden: [
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: `${layer}-imports-only-earlier-layers`,
      severity: 'error',
      from: { path: folders([layer]) },
      to: { path: folders(LAYERS.slice(index + 1)) },
    })),
    {
      name: 'rules-are-pure',
      severity: 'error',
      from: { path: folders(PURE) },
      to: { pathNot: [folders(PURE), 'node_modules/(zod|decimal\\.js|luxon|@types/luxon)/'] },
    },
    {
      name: 'files-load-no-service',
      severity: 'error',
      from: { path: folders(['files']) },
      to: { path: 'node_modules/(@nestjs|typeorm|pg|bullmq)/' },
    },
    { name: 'console-uses-the-api-alone', severity: 'error', from: { path: '^web/' }, to: { path: '^src/' } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
