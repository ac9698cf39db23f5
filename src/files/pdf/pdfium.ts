// PDFium's functions are described in its headers: https://pdfium.googlesource.com/pdfium/+/main/public/
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import { Unreadable } from "../gaps";
import type { Platform } from "../platform";

const WRONG_PASSWORD = 4;
const SCRATCH_BYTES = 64;

interface Memory {
  HEAPU8: Uint8Array;
  wasmExports: { malloc(size: number): number; free(pointer: number): void };
}

/** PDFium, with the copying to and from its memory that its C interface needs. */
export class Pdfium {
  private readonly memory: Memory;
  private readonly scratch: number;

  constructor(readonly api: WrappedPdfiumModule) {
    this.memory = api.pdfium as unknown as Memory;
    this.scratch = this.allocate(SCRATCH_BYTES);
  }

  /** A view, which holds only until the memory next grows. */
  bytesAt(pointer: number, length: number): Uint8Array {
    return this.memory.HEAPU8.subarray(pointer, pointer + length);
  }

  /** Calls a function that writes up to 8 bytes at each of some addresses. */
  private written(call: (...pointers: number[]) => unknown): ArrayBuffer {
    const at = this.scratch;
    this.bytesAt(at, SCRATCH_BYTES).fill(0);
    call(at, at + 8, at + 16, at + 24);
    return this.memory.HEAPU8.buffer as ArrayBuffer;
  }

  /** The floats of a structure that a function fills, such as a rectangle or a matrix. */
  structure(count: number, call: (pointer: number) => unknown): number[] {
    return Array.from(new Float32Array(this.written(call), this.scratch, count));
  }

  /** The numbers that a function gives through up to four pointers. */
  numbers(type: "float" | "double" | "int", call: (...pointers: number[]) => unknown): number[] {
    const view = new DataView(this.written(call), this.scratch);
    const read = { float: "getFloat32", double: "getFloat64", int: "getInt32" } as const;
    return [0, 8, 16, 24].map((offset) => view[read[type]](offset, true));
  }

  /** Calls a function twice: for the length of its answer, and with room for it. */
  answer(call: (buffer: number, length: number) => number): Uint8Array {
    const length = call(0, 0);
    if (length <= 0) return new Uint8Array();
    return this.holding(new Uint8Array(length), (buffer) => {
      call(buffer, length);
      return this.bytesAt(buffer, length).slice();
    });
  }

  text(call: (buffer: number, length: number) => number, encoding = "utf-16le"): string {
    return new TextDecoder(encoding).decode(this.answer(call)).replaceAll("\0", "");
  }

  holding<T>(bytes: Uint8Array, use: (pointer: number) => T): T {
    const pointer = this.put(bytes);
    try {
      return use(pointer);
    } finally {
      this.memory.wasmExports.free(pointer);
    }
  }

  /** Opens a document, with the handle of its form, for as long as the work takes. */
  async withDocument<T>(bytes: Uint8Array, work: (document: number, form: number) => T | Promise<T>): Promise<T> {
    const { api } = this;
    const pointer = this.put(bytes);
    const document = api.FPDF_LoadMemDocument(pointer, bytes.length, "");
    if (!document) {
      this.memory.wasmExports.free(pointer);
      throw new Unreadable(api.FPDF_GetLastError() === WRONG_PASSWORD ? "password" : "damaged");
    }
    const formInfo = api.PDFiumExt_OpenFormFillInfo();
    const form = api.PDFiumExt_InitFormFillEnvironment(document, formInfo);
    try {
      return await work(document, form);
    } finally {
      api.PDFiumExt_ExitFormFillEnvironment(form);
      api.PDFiumExt_CloseFormFillInfo(formInfo);
      api.FPDF_CloseDocument(document);
      this.memory.wasmExports.free(pointer);
    }
  }

  /** Without a password, and with each object that is in use written out plainly. */
  save(document: number): Uint8Array {
    this.api.EPDF_RemoveEncryption(document);
    const writer = this.api.PDFiumExt_OpenFileWriter();
    this.api.PDFiumExt_SaveAsCopy(document, writer);
    const bytes = this.answer((buffer, length) =>
      buffer
        ? this.api.PDFiumExt_GetFileWriterData(writer, buffer, length)
        : this.api.PDFiumExt_GetFileWriterSize(writer),
    );
    this.api.PDFiumExt_CloseFileWriter(writer);
    return bytes;
  }

  private allocate(size: number): number {
    const pointer = this.memory.wasmExports.malloc(size || 1);
    if (!pointer) throw new Unreadable("unpacked");
    return pointer;
  }

  private put(bytes: Uint8Array): number {
    const pointer = this.allocate(bytes.length);
    this.memory.HEAPU8.set(bytes, pointer);
    return pointer;
  }
}

async function load(platform: Platform): Promise<Pdfium> {
  const quiet = (): void => undefined;
  const api = await init({ wasmBinary: await platform.readPdfium(), print: quiet, printErr: quiet });
  api.PDFiumExt_Init();
  return new Pdfium(api);
}

let loading: Promise<Pdfium> | undefined;

export const pdfiumOn = (platform: Platform): Promise<Pdfium> => (loading ??= load(platform));
