/** Derivatives of Java functions. */
module io.cutnet.autodiff {
  requires transitive io.cutnet.engine;
  requires io.cutnet.calculus;
  requires io.cutnet.rules;
  requires org.eclipse.collections.impl;
  requires org.objectweb.asm;

  exports io.cutnet.autodiff;
}
