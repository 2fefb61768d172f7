package io.cutnet.engine.internal.notation;

import io.cutnet.engine.RuleException;
import io.cutnet.engine.RuleException.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Where something was written.
 *
 * @param rule the name of the rule around it, if any
 */
record Site(Source source, int at, @Nullable String rule) {
  RuleException error(Kind kind, String problem) {
    return source.error(kind, at, rule == null ? problem : problem + ", in the rule " + rule);
  }

  Site movedTo(int offset) {
    return new Site(source, offset, rule);
  }
}
