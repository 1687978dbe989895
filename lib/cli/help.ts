export const HELP = `Usage:
  easytag render TEMPLATE [--data FILE|-] [--out PATH]
      Render a file, or a folder into a folder.
  easytag check PATH... [--format text|json]
      Compile files and folders without rendering, and report the errors.
  easytag docs --tags FILE [--format markdown|json|snippets] [--out FILE]
      Write a reference of the tags.

Options:
  -t, --tags FILE      A JavaScript or TypeScript module that exports tags and
                       libraries. May be repeated.
  -e, --engine NAME    builtin (the default), nunjucks, liquid, handlebars,
                       twig, vento or edge.
  -d, --data FILE      A JSON object to render with; - reads standard input.
  -o, --out PATH       Where to write, in place of standard output.
  -f, --format NAME    The form of the output.
      --templates DIR  Where layouts and includes are. May be repeated.
      --ext LIST       The extensions of templates in a folder, such as html,txt.
                       By default .html and the engine's own.
  -h, --help           Show this text.
  -v, --version        Show the version.

Exit codes: 0 fine, 1 template errors, 2 wrong usage.
`;
