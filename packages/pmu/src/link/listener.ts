/** An open port. */
export interface Listener {
  /** With the port that the system chose, if 0 was asked for. */
  readonly url: string;
  /** Drops every client and frees the port. */
  close(): Promise<void>;
}
