import ts from 'typescript';

/**
 * Starts each turn of a loop with a call of `__checkTime`, which throws once the render has taken too long.
 * A worker that is stopped from outside can't tell where it was, and this error has the loop's place.
 */
export const guardLoops: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const { factory } = context;
  const visit = (node: ts.Node): ts.Node =>
    ts.visitEachChild(
      node,
      (child) => {
        if (!ts.isIterationStatement(node, false) || child !== node.statement) return visit(child);
        const call = factory.createCallExpression(factory.createIdentifier('__checkTime'), undefined, []);
        const check = ts.setTextRange(factory.createExpressionStatement(call), node);
        ts.setEmitFlags(check, ts.EmitFlags.NoComments);
        return factory.createBlock([check, visit(child) as ts.Statement]);
      },
      context,
    );
  return visit(file) as ts.SourceFile;
};
