import { collect } from '../../library/contents.js';
import type { AnyTag } from '../syntax/native-tag.js';
import { autoescape } from './autoescape.js';
import { block } from './block.js';
import { comment } from './comment.js';
import { cycle } from './cycle.js';
import { defer } from './defer.js';
import { extendsTag } from './extends.js';
import { filter } from './filter.js';
import { firstof } from './firstof.js';
import { forTag } from './for.js';
import { ifTag } from './if.js';
import { IfChanged } from './ifchanged.js';
import { include } from './include.js';
import { load } from './load.js';
import { now } from './now.js';
import { regroup } from './regroup.js';
import { resetcycle } from './resetcycle.js';
import { Spaceless } from './spaceless.js';
import { TemplateTag } from './templatetag.js';
import { verbatim } from './verbatim.js';
import { WidthRatio } from './widthratio.js';
import { withTag } from './with.js';

export const builtInTags: ReadonlyMap<string, AnyTag> = new Map<string, AnyTag>([
  ...Object.entries({ if: ifTag, for: forTag, with: withTag, extends: extendsTag, block, include, load }),
  ...Object.entries({
    autoescape,
    comment,
    cycle,
    defer,
    filter,
    firstof,
    now,
    regroup,
    resetcycle,
    verbatim,
  }),
  ...collect([IfChanged, Spaceless, TemplateTag, WidthRatio]).tags,
]);
