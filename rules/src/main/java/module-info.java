/** The linear λ-calculus and its derivatives on the engine. It has no API. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module io.cutnet.rules {
  requires io.cutnet.calculus;
  requires io.cutnet.engine;
  requires org.eclipse.collections.impl;

  exports io.cutnet.rules.internal.ad to
      io.cutnet.autodiff;
  exports io.cutnet.rules.internal.proof to
      io.cutnet.autodiff;
}
