import { EasyTag, TemplateSyntaxError, type Context, type NodeList } from '../../index.js';
import { toFloat, toInteger } from '../values/numbers.js';

export class WidthRatio extends EasyTag {
  static override tagName = 'widthratio';
  static override as = true;
  static override args = { widthratio: ['value', 'max', 'width'] };

  widthratio(_context: Context, _nodelist: NodeList, value: unknown, max: unknown, width: unknown): string {
    const whole = toInteger(width);
    if (whole === undefined) {
      throw new TemplateSyntaxError("The last argument of 'widthratio' must be a number.", {
        code: 'bad-argument',
      });
    }
    const [part, all] = [toFloat(value), toFloat(max)];
    if (part === undefined || all === undefined) return '';
    if (all === 0) return '0';
    const ratio = (part / all) * Number(whole);
    // Python rounds a half to the even number.
    const rounded = Math.abs(ratio % 1) === 0.5 ? 2 * Math.round(ratio / 2) : Math.round(ratio);
    return Number.isFinite(rounded) ? `${BigInt(rounded)}` : '';
  }
}
