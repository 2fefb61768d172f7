/** The calculi as text and trees. It has no API. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module io.cutnet.calculus {
  requires static org.jspecify;
  requires org.apache.commons.numbers.gamma;

  exports io.cutnet.calculus.internal.linear to
      io.cutnet.autodiff,
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.paper to
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.primitive to
      io.cutnet.autodiff,
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.reference to
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.source to
      io.cutnet.autodiff,
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.syntax to
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.term to
      io.cutnet.autodiff,
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.trs to
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.typing to
      io.cutnet.rules;
  exports io.cutnet.calculus.internal.untyped to
      io.cutnet.rules;
}
