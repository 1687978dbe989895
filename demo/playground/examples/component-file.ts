import { componentsFrom } from 'easytag/engine';

// In a project these are two files in a folder, and
// `loadComponents` from 'easytag/node' reads them.
export default componentsFrom({
  'packet.html': `
{# A packet of seeds, and how many are left. #}
{% args
  name: string,
  /** How many are on the shelf. */ left: number = 0,
%}
{% slots footer %}
<article{% attrs attributes class="packet" %}>
  <h3>{{ name }}</h3>
  {% if left < 5 %}<mark>Only {{ left }} left</mark>{% endif %}
  {{ body }}
  <small>{{ footer|default:"Free to members" }}</small>
</article>`,

  'packet.css': `
.packet { margin-bottom: 1em; padding-left: 1em }
.packet { border-left: 4px solid var(--accent) }
.packet h3 { display: inline; margin-right: 0.5em }
.packet p { margin: 0 }`,
});
