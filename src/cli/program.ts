import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { type Diagnostic, diagnosticsOf, messageOf } from '../base/diagnostic.js';
import { VERSION } from '../base/tool.js';
import { printDiagnostics, printStatus } from './terminal.js';

/** A command's module. It gives its exit code, or nothing when all went well. */
type Runner = { run: (...args: never[]) => Promise<number | void> };

/** Every command and flag. A command's own code is loaded only when it runs. */
export function defineProgram(finish: (code: number) => void): Command {
  const program = new Command('gistblog')
    .description('Build a static blog from GitHub gists.')
    .version(VERSION)
    .option('--debug', 'show the stack of an error')
    .showHelpAfterError('Run "gistblog --help" for the commands and their flags.')
    .exitOverride()
    .addHelpText('after', examples('init my-blog --user your-name', 'add <gist URL> --slug hello', 'serve', 'build'));
  const action =
    (load: () => Promise<Runner>) =>
    async (...args: unknown[]): Promise<void> =>
      finish((await (await load()).run(...(args as never[]))) ?? 0);
  const command = (usage: string, description: string, load: () => Promise<Runner>, ...samples: string[]): Command =>
    program
      .command(usage)
      .description(description)
      .addHelpText('after', examples(...samples))
      .action(action(load));

  command('init [dir]', 'start a site, with its deploy workflow', () => import('./init.js'), 'init my-blog --user you')
    .option('--user <name>', "publish this GitHub user's public gists that are marked #blog")
    .option('--title <title>', "the site's title")
    .option('--url <url>', 'where the site will be served')
    .option('--from <spec>', 'depend on this git or tarball URL, in place of a copy in vendor/');
  command('build', 'build the site', () => import('./build.js'), 'build', 'build --offline --drafts')
    .option('--drafts', 'include drafts and future posts, and leave the lock as it is')
    .option('--offline', 'make no request, and take gists from the cache')
    .option('--strict', 'count warnings as errors')
    .option('--out <dir>', 'write the site to this folder')
    .option('--url <url>', 'build for this address, in place of the configured one')
    .option('--keep-going', 'keep a faulty post as it was last published, or leave it out, and build the rest')
    .option('--report <file>', 'write the outcome as JSON that is safe to show in public, also after a failure')
    .option('--verbose', 'print every warning, unfolded');
  command('new <title>', 'make a local draft, and list it', () => import('./new.js'), 'new "Why my kiln cracks"');
  command(
    'add <gist>',
    'list a gist as a post, or change its slug',
    () => import('./add.js'),
    'add https://gist.github.com/you/0123456789abcdef0123 --slug hello',
  )
    .option('--slug <slug>', "the post's name in its URL")
    .option('--file <name>', 'the Markdown file to use, where the gist has several')
    .option('--revision <sha>', 'keep the post at this commit');
  command(
    'remove <post>',
    'unlist a post by its slug or gist; the gist itself stays',
    () => import('./remove.js'),
    'remove hello',
  );
  command('forget <path>', 'stop serving an old path', () => import('./forget.js'), 'forget /posts/old-name/');
  command('list', 'show the posts', () => import('./list.js'), 'list', 'list --all', 'list --json')
    .option('--json', 'print JSON')
    .option('--offline', 'make no request, and take gists from the cache')
    .option('--all', 'also show the gists of github.user that are not posts, each with the reason');
  command('serve', 'preview the site, with drafts and live reload', () => import('./serve.js'), 'serve --port 8080')
    .option('--port <number>', 'the port on this machine (default: 4000, or the next that is free)', readPort)
    .option('--offline', 'make no request, and take gists from the cache');
  command(
    'publish <path>',
    'create or update a gist from a local folder or file, and list it',
    () => import('./publish.js'),
    'publish drafts/hello --slug hello --public',
    'publish gists/hello --sync --dry-run',
  )
    .option('--gist <gist>', 'update this gist, by its id or URL')
    .option('--slug <slug>', "the post's name in its URL")
    .option('--public', 'make a new gist public, and not secret')
    .option('--sync', 'delete from the gist the files that are not here')
    .option('--force', 'overwrite files that were changed on the web')
    .option('--dry-run', 'show the plan, and change nothing')
    .option('-y, --yes', 'do not ask before sending');
  command(
    'pull [slug]',
    "copy one post's gist, or all of them, to local folders; or update a published path",
    () => import('./pull.js'),
    'pull hello',
    'pull --to backup',
    'pull ./drafts/hello',
  ).option('--to <dir>', "the folder that holds the posts' folders (default: gists)");
  command(
    'import <path>',
    'bring over a blog from Jekyll, Hugo or another tool, or a file of "<gist id> <slug>" lines',
    () => import('./import.js'),
    'import ../old-blog --site https://blog.example --dry-run',
    'import gists.txt',
  )
    .option('--dry-run', 'show each post and its URL, and change nothing')
    .addOption(
      new Option('--tool <name>', 'the tool that built the old blog').choices([
        'jekyll',
        'hugo',
        'hexo',
        'zola',
        'eleventy',
        'astro',
        'cabin',
        'unknown',
      ]),
    )
    .option('--permalink <pattern>', "the old blog's URL pattern, in that tool's own words")
    .option('--site <old>', 'take URLs and feed ids from the old site: its built folder, sitemap or feed, or its URL')
    .option('--verbose', 'print every warning, unfolded');
  program
    .command('workflow', { hidden: true })
    .description('run a step of the deploy workflow')
    .addArgument(new Argument('<step>').choices(['plan', 'restart', 'notify']))
    .argument('[path]')
    .action(action(() => import('./workflow.js')));
  return program;
}

function examples(...samples: string[]): string {
  return `\nExample${samples.length > 1 ? 's' : ''}:\n${samples.map((sample) => `  gistblog ${sample}`).join('\n')}`;
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}

/** Runs a command line, and gives its exit code: 0 done, 1 failed, 2 wrong usage. */
export async function runProgram(argv: string[]): Promise<number> {
  let code = 0;
  const program = defineProgram((given) => (code = given));
  try {
    await program.parseAsync(argv);
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printDiagnostics(explain(error));
    if (program.opts().debug) printStatus((await import('node:util')).inspect(error));
    return 1;
  }
}

function explain(error: unknown): Diagnostic[] {
  try {
    return diagnosticsOf(error);
  } catch {
    const hint = 'This is a fault in gistblog or in a plugin. Run again with --debug to see where.';
    return [{ severity: 'error', message: messageOf(error), hint }];
  }
}
