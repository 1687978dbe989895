import { findTemplateError, isMarkup } from '../../../adapter.js';
import { noteValue, ORIGINAL, originalOf } from '../../../contract/captured-text.js';
import type { Markup } from '../../../index.js';
import type { Frame, Runtime } from '../internals.js';
import { currentStrand, reportedErrors } from './routine.js';

export interface OwnRuntime extends Runtime {
  /** `Markup` as text that Nunjucks takes for safe. */
  capture(this: void, markup: Markup): unknown;
  /** A filter's argument or result: `Markup` is captured, and any other value stays as it is. */
  toHost(this: void, value: unknown): unknown;
}

/** Nunjucks' runtime for an environment with EasyTag: `Markup` is safe to it, and it notes our errors. */
export function ownRuntime(native: Runtime): OwnRuntime {
  const CapturedText = capturedTextClass(native);
  const capture = (markup: Markup) => markup.html && new CapturedText(markup);
  // It inherits, because `installJinjaCompat` may change Nunjucks' own later.
  return Object.assign(Object.create(native) as Runtime, {
    Frame: quickFrameClass(native),
    capture,
    toHost(value: unknown) {
      if (typeof value !== 'object') return value;
      // A filter such as `safe` or `join` prints its text, and the result no longer carries the assets.
      noteValue(value, currentStrand().carrier);
      return isMarkup(value) ? capture(value) : value;
    },
    suppressValue(value: unknown, autoescape: boolean) {
      if (typeof value === 'object') noteValue(value, currentStrand().carrier);
      return isMarkup(value) ? value.html : native.suppressValue(value, autoescape);
    },
    handleError(error: unknown, lineno: number, colno: number) {
      const ours = findTemplateError(error);
      if (!ours) {
        return reportedErrors.has(error as object) ? error : native.handleError(error, lineno, colno);
      }
      // A syntax error from an import still has the `Update` that would throw it past the callback.
      Reflect.deleteProperty(ours, 'Update');
      return (currentStrand().failure = ours);
    },
  });
}

/**
 * A safe string that is a real `String` too, so that filters, `in` and indexes take it as they take
 * the text of a `set` block.
 */
function capturedTextClass({ SafeString }: Runtime) {
  class CapturedText extends String {
    declare readonly [ORIGINAL]: Markup;

    constructor(markup: Markup) {
      super(markup.html);
      this[ORIGINAL] = originalOf(markup);
    }

    get val(): string {
      return String.prototype.valueOf.call(this);
    }

    /** Nunjucks reads this from the name of a template. */
    get raw(): string {
      return this.val;
    }
  }
  Object.setPrototypeOf(CapturedText.prototype, SafeString.prototype as object);
  return CapturedText;
}

/** Nunjucks splits each name that it assigns at its dots. To spare that pays for the generators of a macro. */
function quickFrameClass({ Frame }: Runtime) {
  return class QuickFrame extends Frame {
    override set(name: string, value: unknown, resolveUp?: boolean): void {
      if (name.includes('.')) super.set(name, value, resolveUp);
      else ((resolveUp && this.resolve(name, true)) || this).variables[name] = value;
    }

    override push(isolateWrites?: boolean): Frame {
      return new QuickFrame(this, isolateWrites);
    }
  };
}
