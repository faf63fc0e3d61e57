import { Book } from './book.mjs';

/** Opens books, and closes them all at the end. The small and the large one are loaded once, and shared. */
export class Books {
  #open = new Set();
  #small;
  #large;

  constructor(sized) {
    this.sized = sized;
  }

  /** The baseline and the book under test. */
  async smallAndLarge() {
    this.#small ??= await this.#add().open(1000);
    this.#large ??= await this.#add().open(this.sized(100_000));
    return [this.#small, this.#large];
  }

  /** For work that leaves a book unfit for any other. */
  async withOwn({ size, rastAt }, work) {
    const book = this.#add();
    const result = await work(await book.open(size, rastAt));
    await this.#close(book);
    return result;
  }

  async close() {
    await Promise.all([...this.#open].map((book) => this.#close(book)));
  }

  #add() {
    const book = new Book();
    this.#open.add(book);
    return book;
  }

  async #close(book) {
    this.#open.delete(book);
    await book.close();
  }
}
