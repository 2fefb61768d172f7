/** Pictures of nets. */
@SuppressWarnings("requires-automatic") // graphviz-java and its rasteriser have no descriptors.
module io.cutnet.viz {
  requires transitive io.cutnet.engine;
  requires com.fasterxml.jackson.core;
  requires guru.nidi.graphviz;
  requires java.desktop;
  requires org.eclipse.collections.impl;
  requires svgSalamander;

  // graphviz-java needs these two, and cannot say so.
  requires org.graalvm.polyglot;
  requires org.slf4j;

  exports io.cutnet.viz;
}
