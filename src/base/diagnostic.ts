/** Something that the author should know. Errors stop a build; `--strict` turns warnings into errors. */
export interface Diagnostic {
  severity: 'error' | 'warning' | 'notice';
  /** The post that it concerns, as the author would look for it. */
  post?: string;
  /** That post's title. */
  title?: string;
  /** Where to edit that post's gist. A secret gist has none, as its address is the key to it. */
  url?: string;
  /** The post is a draft or is otherwise not public, so this must not be shown to strangers. */
  hidden?: boolean;
  /** The line of a hidden post's entry in `posts.json`, which tells the author which post it is and gives nothing away. */
  entryLine?: number;
  file?: string;
  line?: number;
  message: string;
  /** What to do about it. */
  hint?: string;
}

export type Finding = Omit<Diagnostic, 'severity'>;

export type Report = (diagnostic: Diagnostic) => void;

/** A failure that the author can mend. Any other exception is a fault of the machine or of this program. */
export class Problem extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(findings: Finding | Finding[], options?: ErrorOptions) {
    const diagnostics = [findings].flat().map((finding): Diagnostic => ({ ...finding, severity: 'error' }));
    super(diagnostics.map(({ message }) => message).join('\n'), options);
    this.diagnostics = diagnostics;
  }
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** The post, file and line, as far as they are known. */
export function placeOf({ post, file, line }: Finding): string {
  return [post, file && (line ? `${file}:${line}` : file)].filter(Boolean).join(', ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Explains an exception that the author can act on, and throws any other again. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof Problem) return error.diagnostics;
  if (error instanceof Error && 'syscall' in error) {
    const hint = 'Check the path, its permissions and the free space on the disk, then try again.';
    return [{ severity: 'error', message: error.message, hint }];
  }
  throw error;
}
