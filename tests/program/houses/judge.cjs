// Prints what web-ifc makes of each IFC file, and the Khronos validator of each glTF file, as a line of JSON.

const { readFileSync } = require("node:fs");

async function judgeIfc(bytes) {
  const { IfcAPI } = require("web-ifc");
  const api = new IfcAPI();
  await api.Init();
  let meshes = 0;
  api.StreamAllMeshes(api.OpenModel(bytes), (mesh) => {
    meshes += Number(mesh.geometries.size() > 0);
  });
  return { meshes };
}

async function judgeGltf(bytes) {
  const report = await require("gltf-validator").validateBytes(bytes);
  const file = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
  const tops = file.accessors.filter((accessor) => accessor.max);
  return {
    faults: report.issues.messages.filter((message) => message.severity < 2),
    names: file.nodes.map((node) => node.name),
    highest: [0, 1, 2].map((axis) => Math.max(...tops.map((accessor) => accessor.max[axis]))),
  };
}

async function main() {
  for (const path of process.argv.slice(2)) {
    const judge = path.endsWith(".ifc") ? judgeIfc : judgeGltf;
    console.log(JSON.stringify(await judge(readFileSync(path))));
  }
}

main();
