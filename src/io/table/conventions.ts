// The tables of genomics, detection, tracking and OCR. Most have no header, and are known by their lines.
import type { Convention, Hint } from "../types";

/** In a pattern, N is a number, I a whole number, U a share from 0 to 1 and W a word. */
function pattern(source: string): RegExp {
  const parts: Record<string, string> = {
    N: String.raw`-?\d+(?:\.\d*)?(?:e[-+]?\d+)?`,
    I: String.raw`-?\d+`,
    U: String.raw`(?:[01](?:\.\d*)?|\d(?:\.\d+)?e-\d+)`,
    W: String.raw`[A-Za-z][\w-]*`,
  };
  return new RegExp(`^${source.replace(/[NIUW]/g, (letter) => `(?:${parts[letter]})`)}\\s*$`);
}

const naming = (columns: string, ...flags: string[]): Hint => ({ flags: ["--columns", columns, ...flags] });
const QUADRILATERAL = "x1,y1,x2,y2,x3,y3,x4,y4";

const CONVENTIONS: Convention[] = [
  {
    name: "Tesseract's TSV",
    line: /^(level\tpage_num\tblock_num\t|[1-5](\t\d+){9}\t-?[\d.]+(\t|$))/,
    delimiter: "\t",
    names: "level page_num block_num par_num line_num word_num left top width height conf text".split(" "),
    literal: true,
  },
  {
    name: "GFF or GTF",
    line: /^([^\t]+\t){3}\d+\t\d+\t[^\t]+\t[-+.?]\t[012.](\t|$)/,
    delimiter: "\t",
    names: "chrom source type start end score strand phase attributes".split(" "),
    literal: true,
    closed: true,
    comments: true,
    skipped: /^(track|browser)\s/,
    last: /^##FASTA/,
  },
  {
    name: "BED",
    line: /^(chr|scaffold|contig|N[CTW]_)\w[^\s,;]*(\t\d+\t\d+(\t|$)| +\d+ +\d+( +\D|\s*$))/i,
    extension: [
      /\.(bed\d*|bedgraph|bdg|narrowpeak|broadpeak)(\.(b?gz|gzip))?$/i,
      /^[^\s,;]+\s+\d+\s+\d+(\s|$)/,
    ],
    names: "chrom start end name score strand".split(" "),
    literal: true,
    comments: true,
    skipped: /^(track|browser)\s/,
  },
  {
    name: "BED with Ensembl's chromosomes",
    line: /^(\d\d?|[XY]|MT)\t\d+\t\d{3,}(\t[^\d-]|$)/,
    hint: { ...naming("start=2,end=3", "--by", "1"), when: "If column 1 is the chromosome" },
  },
  {
    name: "Tesseract's box file",
    line: /^[^\d\s]( \d+){5}$/u,
    extension: [/\.box$/, /^\S+( \d+){5}$/],
    delimiter: " ",
    names: "name left bottom right top page".split(" "),
    literal: true,
    comments: false,
  },
  {
    name: "PAF",
    line: /^[^\t]+(\t\d+){3}\t[-+]\t[^\t]+(\t\d+){6}/,
    hint: { ...naming("start=8,end=9", "--by", "6"), when: "For the intervals on the targets" },
  },
  {
    name: "BLAST's table",
    line: /^([^\t]*[^\d\t.][^\t]*\t){2}[\d.]+(\t\d+){7}\t[^\t]+\t[^\t]+$/,
    hint: { ...naming("start=7,end=8", "--by", "1", "--closed"), when: "For the intervals on the queries" },
  },
  {
    // With a score there are five shares, and some programs put it first while others put it last.
    name: "YOLO labels",
    line: pattern("(?=.*\\.)I(?: +U){4}(?: I)?"),
    hint: naming("class,cx,cy,width,height"),
  },
  { name: "YOLO polygons", line: pattern("(?=.*\\.)I(?: +U){6,}") },
  {
    name: "KITTI labels",
    line: pattern("W(?: N){14,15}"),
    hint: naming("class,_,_,_,left,top,right,bottom"),
  },
  {
    name: "KITTI tracks",
    line: pattern("I I W(?: N){14,15}"),
    hint: naming("frame,id,class,_,_,_,left,top,right,bottom", "--by", "frame"),
  },
  {
    name: "VisDrone labels",
    line: pattern("(?:I,){4}[01],\\d+,[012],[012],?"),
    hint: naming("left,top,width,height,score,class"),
  },
  {
    name: "MOT tracks",
    line: pattern("\\d+[, ] ?I(?:[, ] ?N){4}[, ] ?(?:-1|U|\\d+\\.\\d+)(?:(?:[, ] ?N){2,3})?"),
    hint: naming("frame,id,left,top,width,height", "--by", "frame"),
  },
  {
    name: "ICDAR quadrilaterals",
    line: pattern("(?:I, ?){8}.*"),
    delimiter: ",",
    hint: naming(QUADRILATERAL),
    literal: true,
  },
  {
    name: "DOTA quadrilaterals",
    line: pattern("(?:N ){8}W(?: I)?"),
    skipped: /^(imagesource|gsd):/,
    hint: naming(`${QUADRILATERAL},class`),
  },
];

/** The lines that a convention is judged by, and the length of each that is looked at. */
const JUDGED = 100;
const LOOKED_AT = 2000;

/** The convention that all the first lines of `sample` follow, if any. `file` is the file's name. */
export function findConvention(sample: string, file: string): Convention | undefined {
  const all = sample.split("\n").filter((line) => line.trim() !== "");
  return CONVENTIONS.find(({ line, extension, skipped, last }) => {
    const end = last ? all.findIndex((each) => last.test(each)) : -1;
    const lines = (end < 0 ? all : all.slice(0, end)).filter(
      (each) => !each.startsWith("#") && !skipped?.test(each),
    );
    const form =
      extension && (extension[0].test(file) || (/^track .*\btype=bed|^browser /m.test(sample) && skipped))
        ? extension[1]
        : line;
    const cut = (each: string): string =>
      each.length > LOOKED_AT ? each.slice(0, each.lastIndexOf(" ", LOOKED_AT) + 1 || LOOKED_AT) : each;
    return lines.length > 0 && lines.slice(0, JUDGED).every((each) => form.test(cut(each)));
  });
}
