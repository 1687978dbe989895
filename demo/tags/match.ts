import { Arg, As, EasyTag, EndTag, Intermediate, Tag, type Context, type NodeList } from 'easytag';

/** `{% match plan %}{% when "pro" "team" %}Paid{% else %}Free{% endmatch %}` */
@Tag('match', { description: 'Renders the first branch that lists a value.' })
@EndTag()
@As()
export class Match extends EasyTag {
  @Arg({ description: 'The value to look for.' }) value: unknown;

  /** What stands before the first branch is not rendered. */
  match() {}

  @Intermediate({ min: 1, description: 'A branch.' })
  @Arg('options', { rest: true, description: 'The values that choose this branch.' })
  when(context: Context, nodelist: NodeList, ...options: unknown[]) {
    if (!options.includes(this.value)) return;
    this.skipRest();
    return nodelist.render(context);
  }

  @Intermediate('else', { max: 1, last: true, description: 'The branch for any other value.' })
  otherwise(context: Context, nodelist: NodeList) {
    return nodelist.render(context);
  }
}
