import { EasyTag, TemplateSyntaxError, type Context, type NodeList } from '../../index.js';
import { asString, isNumeric } from '../values/kinds.js';

export class WidthRatio extends EasyTag {
  static override tagName = 'widthratio';
  static override as = true;
  static override args = { widthratio: ['value', 'max', 'width'] };

  widthratio(_context: Context, _nodelist: NodeList, value: unknown, max: unknown, width: unknown): string {
    const whole = Math.trunc(toNumber(width, /^[-+]?\d+$/));
    if (!Number.isFinite(whole)) {
      throw new TemplateSyntaxError("The last argument of 'widthratio' must be a number.", {
        code: 'bad-argument',
      });
    }
    const [part, all] = [toNumber(value), toNumber(max)];
    if (all === 0 && !Number.isNaN(part)) return '0';
    const ratio = (part / all) * whole;
    // Python rounds a half to the even number.
    const rounded = Math.abs(ratio % 1) === 0.5 ? 2 * Math.round(ratio / 2) : Math.round(ratio);
    return Number.isFinite(rounded) ? `${BigInt(rounded)}` : '';
  }
}

function toNumber(value: unknown, pattern = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i): number {
  return isNumeric(value) || pattern.test(asString(value)?.trim() ?? '') ? Number(value) : NaN;
}
