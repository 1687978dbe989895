import { parseArgs } from 'node:util';
import { didYouMean } from '../errors/nearest.js';
import { UsageError } from '../tools/project/usage-error.js';

const OPTIONS = {
  tags: { type: 'string', short: 't', multiple: true },
  engine: { type: 'string', short: 'e' },
  templates: { type: 'string', multiple: true },
  config: { type: 'string', short: 'c' },
  ext: { type: 'string', multiple: true },
  data: { type: 'string', short: 'd' },
  out: { type: 'string', short: 'o' },
  format: { type: 'string', short: 'f' },
  strict: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  'stdin-name': { type: 'string' },
  layout: { type: 'string' },
  static: { type: 'string' },
  port: { type: 'string', short: 'p' },
  update: { type: 'boolean', short: 'u' },
  options: { type: 'string' },
  assets: { type: 'string' },
  stdio: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];
export type OptionName = keyof typeof OPTIONS;

export function parseOptions(args: string[]): { options: Options; words: string[] } {
  const config = { args, options: OPTIONS, allowPositionals: true } as const;
  // A lenient pass first, for messages that name the fix.
  const seen = new Set<string>();
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name)) {
      const names = Object.keys(OPTIONS).map((known) => `--${known}`);
      throw new UsageError(`Unknown option '${rawName}'.${didYouMean(rawName, names)}`);
    }
    const option = OPTIONS[name as OptionName];
    if (option.type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && /^-./.test(value))) {
      throw new UsageError(`${rawName} needs a value.`);
    } else if (seen.has(name) && !('multiple' in option)) {
      throw new UsageError(`--${name} is given twice.`);
    }
    seen.add(name);
  }
  const { values, positionals } = parseArgs(config);
  return { options: values, words: positionals };
}
