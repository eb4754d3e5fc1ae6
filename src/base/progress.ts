/** How far a long step has come. */
export interface Progress {
  step: string;
  done?: number;
  total?: number;
}
