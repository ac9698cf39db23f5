/** Turns the progress of a part, such as a page or a picture, into that of the whole file. */
export class Progress {
  private from = 0;
  private size = 1;
  private told = 0;

  constructor(private readonly onProgress?: (share: number) => void) {}

  tell(share: number): void {
    this.told = Math.max(this.told, this.from + share * this.size);
    this.onProgress?.(this.told);
  }

  /** Does one of several equal parts of the present one. */
  async part<T>(index: number, count: number, work: () => Promise<T>): Promise<T> {
    const { from, size } = this;
    this.size = size / count;
    this.from = from + index * this.size;
    try {
      return await work();
    } finally {
      this.tell(1);
      this.from = from;
      this.size = size;
    }
  }
}
