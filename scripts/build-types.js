// Writes the declarations of `matchday/matching` to dist/types/.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
const program = ts.createProgram(["lib/matching/index.ts"], {
  ...options,
  noEmit: false,
  incremental: false,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: "lib/matching",
  outDir: "dist/types",
});

/** The source leaves extensions off its imports, and a project that resolves modules as Node does needs them. */
function withExtensions(text, source) {
  return text.replace(/(?<=from "|import\(")\.[^"]*/g, (target) => {
    const isFile = fs.existsSync(path.join(path.dirname(source.fileName), `${target}.ts`));
    return isFile ? `${target}.js` : `${target}/index.js`;
  });
}

const { diagnostics } = program.emit(undefined, (file, text, _bom, _onError, [source]) => {
  ts.sys.writeFile(file, withExtensions(text, source));
});
for (const { messageText } of diagnostics) console.error(ts.flattenDiagnosticMessageText(messageText, "\n"));
process.exitCode = diagnostics.length > 0 || !fs.existsSync("dist/types/index.d.ts") ? 1 : 0;
