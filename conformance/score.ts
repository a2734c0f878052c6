export interface Score {
  name: string;
  total: number;
  /** One short line per case that failed. */
  failures: string[];
}

export type Suite = (dataFolder: string) => Promise<Score[]>;
