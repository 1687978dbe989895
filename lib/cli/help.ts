export const HELP = `Usage:
  easytag render TEMPLATE [--data FILE|-] [--out PATH]
      Render a file, or a folder into a folder.
  easytag check PATH... [--format text|json] [--strict] [--watch]
      Report the errors and warnings of files and folders, without rendering.
      The path - reads standard input.
  easytag docs --tags FILE [--format markdown|json|snippets] [--out FILE]
      Write a reference of the tags.
  easytag lsp --stdio
      Serve an editor: diagnostics, completion, hover and go to definition.

Options:
  -t, --tags FILE        A JavaScript or TypeScript module, or a package, that
                         exports tags and libraries. May be repeated.
  -e, --engine NAME      builtin (the default), nunjucks, liquid, handlebars,
                         twig, vento, edge, markdown or eleventy.
  -c, --config FILE      A module that exports your own engine, or an Eleventy
                         config. Not for render.
  -d, --data FILE        A JSON object to render with; - reads standard input.
  -o, --out PATH         Where to write, in place of standard output.
  -f, --format NAME      The form of the output.
      --templates DIR    Where layouts and includes are. May be repeated.
      --ext LIST         The extensions of templates in a folder, such as
                         html,txt. By default .html and the engine's own.
      --strict           Exit with 1 for a warning too.
  -w, --watch            Check again when a template or a tag changes.
      --stdin-name PATH  The file that standard input stands for.
  -h, --help             Show this text.
  -v, --version          Show the version.

The "easytag" key of package.json may hold tags, engine, config, templates, ext
and strict. A flag replaces its setting.

Exit codes: 0 fine, 1 template errors, 2 wrong usage.
`;
