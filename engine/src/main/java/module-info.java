/** Interaction nets, their rules and their reduction. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module io.cutnet.engine {
  requires static transitive org.jspecify;
  requires org.eclipse.collections.impl;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;

  exports io.cutnet.engine;
  exports io.cutnet.engine.internal to
      io.cutnet.autodiff,
      io.cutnet.rules,
      io.cutnet.viz;
  exports io.cutnet.engine.internal.net to
      io.cutnet.autodiff,
      io.cutnet.rules,
      io.cutnet.viz;
  exports io.cutnet.engine.internal.notation to
      io.cutnet.rules;
  exports io.cutnet.engine.internal.rule to
      io.cutnet.rules;
  exports io.cutnet.engine.internal.run to
      io.cutnet.autodiff,
      io.cutnet.rules,
      io.cutnet.viz;
  exports io.cutnet.engine.internal.step to
      io.cutnet.rules;
}
