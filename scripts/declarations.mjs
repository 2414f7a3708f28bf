import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import ts from "typescript";

const RELATIVE_IMPORT = /(?<=from "|import\(")\.[^"]*/g;

/**
 * Writes NAME.d.ts for each entry, and under types/ the declarations that those lead to. Imports gain the
 * extension that Node's resolution needs. What is marked `@internal` is left out.
 */
export function writeDeclarations(entries, directory) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const program = ts.createProgram(Object.values(entries), {
    ...options,
    types: [],
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  const written = new Set();

  function declare(file) {
    if (written.has(file)) return;
    written.add(file);
    if (!file.startsWith("src/")) throw new Error(`the public types lead to ${file}; mark the way @internal`);
    let text;
    program.emit(program.getSourceFile(file), (_, emitted) => (text = emitted));
    const linked = text.replace(RELATIVE_IMPORT, (path) => {
      const target = posix.join(posix.dirname(file), path);
      const index = program.getSourceFile(`${target}.ts`) ? "" : "/index";
      declare(`${target}${index}.ts`);
      return `${path}${index}.js`;
    });
    const output = `${directory}/${file.replace(/^src(.*)ts$/, "types$1d.ts")}`;
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(output, linked);
  }

  for (const [name, file] of Object.entries(entries)) {
    declare(file);
    const path = file.replace(/^src(.*)ts$/, "./types$1js");
    const hasDefault = /^export default /m.test(program.getSourceFile(file).text);
    const lists = hasDefault ? ["*", "{ default }"] : ["*"];
    writeFileSync(
      `${directory}/${name}.d.ts`,
      lists.map((list) => `export ${list} from "${path}";\n`).join(""),
    );
  }
}
