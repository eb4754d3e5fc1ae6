/** How far a long step has come. */
export interface Progress {
  step: string;
  done?: number;
  total?: number;
}

/** The step in which the output changes. */
export const WRITING = 'Writing the site';
