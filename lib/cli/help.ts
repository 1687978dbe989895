export const HELP = `Usage:
  easytag render TEMPLATE [--data FILE|-] [--out PATH]
      Render a file, or a folder into a folder.
  easytag check PATH... [--format text|json] [--strict] [--watch]
      Report the errors and warnings of files and folders, without rendering.
      The path - reads standard input.
  easytag docs --tags FILE [--format markdown|json|snippets] [--out FILE]
      Write a reference of the tags.
  easytag preview [--layout FILE] [--static DIR] [--port N] [--out DIR]
      Serve a gallery of the components, or write it as a static site.
  easytag snapshot [FOLDER] [--update]
      Compare what each example gives with its stored file.
  easytag build FOLDER --out FILE [--options FILE]
      Write a folder of components as a module, for a bundle or a worker.
  easytag build --assets DIR
      Write the components' CSS and scripts, for the option assetUrl.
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
      --layout FILE      A page of your own, which prints each example as the
                         variable content.
      --static DIR       The files that the layout and the examples link to.
  -p, --port N           By default 4600, or the next that is free.
  -u, --update           Store the snapshots, and delete those left over.
      --options FILE     A module that exports the folder's options.
      --assets DIR       Where to write the CSS and scripts.
  -h, --help             Show this text.
  -v, --version          Show the version.

The "easytag" key of package.json may hold tags, engine, config, templates, ext
and strict. A flag replaces its setting.

Exit codes: 0 fine, 1 template errors or changed snapshots, 2 wrong usage.
`;
