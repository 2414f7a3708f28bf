// A compiler transform that writes the section in which as-bind looks up the types of exports. The transform that
// comes with as-bind needs AssemblyScript 0.19.
const INTS = "~lib/staticarray/StaticArray<i32>";
const BOUND = ["sweep", "degrees", "simplicial", "sameArray", "sameNumber"];

export default class Bindings {
  afterCompile(module) {
    const nameOf = (type) => type.getClass()?.internalName ?? type.toString();
    const exportedFunctions = {};
    for (const name of BOUND) {
      const { parameterTypes, returnType } = this.program.instancesByName.get(
        `bench/core/loops/${name}`,
      ).signature;
      exportedFunctions[name] = { parameters: parameterTypes.map(nameOf), returnType: nameOf(returnType) };
    }
    const { id } = [...this.program.managedClasses.values()].find((type) => type.internalName === INTS);
    const section = { typeIds: { [INTS]: { id } }, importedFunctions: {}, exportedFunctions };
    module.addCustomSection("as-bind_bindings", new TextEncoder().encode(JSON.stringify(section)));
  }
}
