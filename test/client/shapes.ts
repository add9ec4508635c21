// A shape is what a TypeScript type and a JSON schema both say: fields, which are optional, kinds, choices and null.
import ts from 'typescript';

const ANY = 'any JSON';
const orNull = (shape, isNullable) => (isNullable ? { orNull: shape } : shape);

export function shapeOfSchema(document, schema) {
  const of = (inner) => shapeOfSchema(document, inner);
  if (schema.nullable) return orNull(of({ ...schema, nullable: false }), true);
  if (schema.$ref) return of(document.components.schemas[schema.$ref.split('/').at(-1)]);
  if (schema.allOf) return of(schema.allOf[0]);
  if (schema.oneOf || (schema.type === 'object' && !schema.properties)) return ANY;
  if (schema.type === 'array') return [of(schema.items)];
  if (schema.type === 'string' && schema.enum) return schema.enum.toSorted().join('|');
  if (schema.type !== 'object') return schema.type === 'integer' ? 'number' : schema.type;
  return Object.fromEntries(
    Object.entries(schema.properties).map(([name, inner]) => [
      schema.required?.includes(name) ? name : `${name}?`,
      of(inner),
    ]),
  );
}

/** The types that `#client` exports, as the compiler sees them. */
export function readClientTypes() {
  const entry = 'libs/client/src/index.ts';
  const program = ts.createProgram([entry], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const exported = (name) => checker.getDeclaredTypeOfSymbol(exports.find((symbol) => symbol.name === name));
  const member = (type, name) => checker.getTypeOfSymbol(type.getProperty(name));
  const signatureOf = (call) => call.split('.').reduce(member, exported('Zonewarden')).getCallSignatures()[0];
  const partsOf = (type) => (type.isUnion() ? type.types : [type]);

  function shapeOf(type) {
    return orNull(
      shapeOfValue(checker.getNonNullableType(type)),
      partsOf(type).some(({ flags }) => flags & ts.TypeFlags.Null),
    );
  }

  function shapeOfValue(type) {
    const parts = partsOf(type);
    if (parts.every((part) => part.isStringLiteral()))
      return parts
        .map(({ value }) => value)
        .sort()
        .join('|');
    if (parts.every(({ flags }) => flags & ts.TypeFlags.BooleanLike)) return 'boolean';
    if (type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number)) return checker.typeToString(type);
    if (checker.isArrayType(type)) return [shapeOf(checker.getTypeArguments(type)[0])];
    if (type.isUnion() || type.getProperties().length === 0) return ANY;
    return Object.fromEntries(
      type
        .getProperties()
        .map(({ name, flags }) => [flags & ts.SymbolFlags.Optional ? `${name}?` : name, shapeOf(member(type, name))]),
    );
  }

  return {
    exported: (name) => shapeOf(exported(name)),
    parametersOf: (call) => signatureOf(call).parameters.map((symbol) => shapeOf(checker.getTypeOfSymbol(symbol))),
    /** Of a list, its page. Of a command, its answer without `dryRun`. */
    replyOf(call) {
      const returned = signatureOf(call).getReturnType();
      const promise = returned.getProperty('page')
        ? member(returned, 'page').getCallSignatures()[0].getReturnType()
        : returned;
      const reply = checker.getAwaitedType(promise);
      return shapeOf(reply.aliasSymbol?.name === 'Outcome' ? reply.aliasTypeArguments[0] : reply);
    },
  };
}
