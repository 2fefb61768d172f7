/**
 * Interaction nets with rules of your own. Make {@link io.cutnet.engine.Rules} from text or from
 * {@link io.cutnet.engine.Rule}s, start a {@link io.cutnet.engine.Reduction}, run or step it, and
 * read {@link io.cutnet.engine.Term}s off its {@link io.cutnet.engine.InteractionNet}.
 */
package io.cutnet.engine;
