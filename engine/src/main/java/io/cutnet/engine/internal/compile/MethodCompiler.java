package io.cutnet.engine.internal.compile;

import io.cutnet.engine.internal.heap.LazyTable;
import io.cutnet.engine.internal.net.Agent;
import io.cutnet.engine.internal.rule.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Lays one method out as <em>blocks</em>, each of which applies the rules for one call pattern. The
 * first is the method's own. The others are last calls that lead back to it, so that recursion
 * through several agents is a loop. Each jump backwards burns a unit of fuel.
 */
final class MethodCompiler {
  /** About the bytes of a block that holds no rule. */
  private static final int BLOCK = 100;

  private static final int SMALL_STEP = 200;

  private static final class Block {
    final Call parameters;
    final int firstLocal;
    final Label start = new Label();

    /** Where the block's call is made as a call, which gets more fuel. */
    final Label call = new Label();

    boolean emitted;
    boolean looping;

    Block(Call parameters, int firstLocal) {
      this.parameters = parameters;
      this.firstLocal = firstLocal;
    }
  }

  private final Unit unit;
  private final Code code;
  private final Cells cells;
  private final Calls calls;
  private final Budget budget;
  private final Evaluator evaluator;
  private final @Nullable Cases caller;
  private final boolean isCase;
  private final boolean givesUp;
  private final List<Block> blocks = new ArrayList<>();
  private final List<CallPattern> patterns = new ArrayList<>();

  /** Where the method goes on with a call that a case has handed back. */
  private @Nullable Label takeBack;

  private final Block root;
  private final int result;
  private final int scatter;

  /** The local that holds the index of a clause's case. */
  private final int selector;

  /**
   * Starts a method with the parameters of a pattern.
   *
   * @param caller for a case: the cases that it is one of. It has no loop, but hands calls back.
   */
  MethodCompiler(Unit unit, Code code, CallPattern pattern, @Nullable Cases caller, int bytes) {
    this.unit = unit;
    this.code = code;
    this.caller = caller;
    isCase = caller != null;
    givesUp = bytes == Budget.GIVE_UP;
    // A caller that awaits no result does not mind when the pairs of a link are fired.
    cells = new Cells(unit, code, unit.eager && pattern.hasOutputs());
    calls = new Calls(unit, code, cells, pattern.host());
    budget = new Budget(code, bytes, unit.mostFirings);
    evaluator = new Evaluator(unit, code, cells, calls, budget, this);
    Sketch sketch = new Sketch(Code.FIRST_FREE_LOCAL + (isCase ? 1 : 0));
    Call parameters = Call.parameters(pattern, sketch);
    result = sketch.newLong();
    scatter = sketch.newInt();
    selector = sketch.newInt();
    root = new Block(parameters.resultIn(result), sketch.nextLocal());
    add(root);
    if (isCase) {
      code.dropReceiver();
    }
    if (pattern.returns()) {
      code.lconst(0);
      code.storeLong(result);
    }
  }

  private void add(Block block) {
    blocks.add(block);
    patterns.add(block.parameters.pattern);
  }

  /** The agent whose method this is. */
  Agent host() {
    return root.parameters.pattern.host();
  }

  void compileRun() {
    Label suspend = new Label();
    code.worker();
    code.loadInt(Code.STACK);
    code.onWorker("mustPause", "(I)Z");
    code.ifne(suspend);
    code.iconst(0);
    code.storeInt(scatter);
    if (unit.candidates.leadsTo(host(), host())) {
      cells.inLoop(scatter);
    }
    if (!givesUp) {
      compile(root, suspend);
    }
    finish(suspend);
  }

  /**
   * Compiles the case for a rule, or for a pair that has none.
   *
   * @param chosen whether the guard of the clause is known to hold; if not, it is the first to try
   */
  void compileCase(@Nullable Rule rule, int clause, boolean chosen) {
    Label suspend = new Label();
    if (rule != null && !givesUp) {
      Label outlined = new Label();
      Sketch sketch = new Sketch(root.firstLocal);
      int node = root.parameters.addTo(sketch);
      evaluator.strict.awaitInputs(sketch, node, suspend);
      Firing firing = evaluator.begin(sketch, node, rule, suspend);
      if (firing != null && chosen) {
        evaluator.apply(sketch, firing, clause, null);
      } else if (firing != null && evaluator.choose(sketch, firing, clause, selector, outlined)) {
        code.mark(outlined);
        code.loadInt(selector);
        calls.invokeCase(Objects.requireNonNull(caller).clauses(rule), root.parameters, false);
        leave();
      }
    }
    finish(suspend);
  }

  private void finish(Label suspend) {
    code.mark(suspend);
    calls.suspend(root.parameters);
    leave();
    for (int i = 1; i < blocks.size(); i++) {
      compile(blocks.get(i), blocks.get(i).call);
      makeCall(blocks.get(i));
    }
    if (takeBack != null) {
      takeBack(takeBack);
    }
    if (root.looping) {
      makeCall(root);
    }
    code.end();
  }

  private void makeCall(Block block) {
    code.mark(block.call);
    calls.invoke(new Sketch(block.firstLocal), block.parameters);
    leave();
  }

  void leave() {
    code.leave(root.parameters.pattern, result);
  }

  private Cases cases(Block block) {
    return new Cases(unit, block.parameters.pattern, patterns);
  }

  /** Compiles a block, which goes to {@code otherwise} if it can apply no rule. */
  private void compile(Block block, Label otherwise) {
    code.mark(block.start);
    block.emitted = true;
    CallPattern pattern = block.parameters.pattern;
    Sketch sketch = new Sketch(block.firstLocal);
    int node = block.parameters.addTo(sketch);
    evaluator.strict.awaitInputs(sketch, node, otherwise);
    if (pattern.operand() != Sketch.WORD) {
      Rule rule = unit.candidates.rule(pattern.host(), pattern.operand());
      if (rule != null && (block == root || budget.fits(Budget.of(rule)) || hasClauseCases(rule))) {
        compileRule(block, sketch, node, rule, otherwise);
      }
      code.goTo(otherwise);
      return;
    }
    int operand = block.parameters.locals[0];
    List<Rule> rules = likelyRules(pattern.host());
    Label[] cases = evaluator.branch(sketch, operand, pattern.host(), rules);
    Label other = new Label();
    code.key(operand);
    code.ifne(isCase ? otherwise : other);
    passWire(block, operand, otherwise);
    for (int i = 0; i < cases.length; i++) {
      code.mark(cases[i]);
      if (budget.fits(Budget.of(rules.get(i)))) {
        evaluator.fire(sketch.fork(), node, rules.get(i), otherwise, null);
      } else {
        code.goTo(isCase ? otherwise : other);
      }
    }
    if (!isCase) {
      code.mark(other);
      code.loadLong(operand);
      code.onWord("index", "(J)I");
      callCase(block, cases(block).operands());
    }
  }

  /** Those that fit beside each other, at a guess. */
  private List<Rule> likelyRules(Agent host) {
    List<Rule> rules = new ArrayList<>();
    int estimate = 0;
    boolean all = true;
    for (Rule rule : unit.candidates.of(host)) {
      if (budget.fits(estimate + Budget.of(rule)) && (all || rule.right() != Agent.ANY_VALUE)) {
        estimate += Budget.of(rule);
        rules.add(rule);
      } else {
        all = false;
      }
    }
    return rules;
  }

  private boolean hasClauseCases(Rule rule) {
    return !isCase && rule.clauses().size() > 1;
  }

  private void compileRule(Block block, Sketch sketch, int node, Rule rule, Label otherwise) {
    if (!hasClauseCases(rule)) {
      evaluator.fire(sketch, node, rule, otherwise, null);
      return;
    }
    Label outlined = new Label();
    Firing firing = evaluator.begin(sketch, node, rule, otherwise);
    if (firing != null && evaluator.choose(sketch, firing, 0, selector, outlined)) {
      code.mark(outlined);
      code.loadInt(selector);
      callCase(block, cases(block).clauses(rule));
    }
  }

  /** Starts the block again with what the wire in a local holds, if it holds anything. */
  private void passWire(Block block, int operand, Label empty) {
    code.onWorker("pass", operand, 'J');
    int content = code.storeLong(block.firstLocal);
    code.loadLong(content);
    code.lconst(0);
    code.lcmp();
    code.ifeq(empty);
    code.loadLong(content);
    code.storeLong(operand);
    code.goTo(block.start);
  }

  /** Calls the case whose index is on the stack, and goes on with what it hands back. */
  private void callCase(Block block, LazyTable table) {
    calls.invokeCase(table, block.parameters, true);
    takeBack = takeBack == null ? new Label() : takeBack;
    code.field("handedBack");
    code.ifne(takeBack);
    leave();
  }

  private void takeBack(Label start) {
    TreeMap<Integer, Label> others = new TreeMap<>();
    for (int i = 1; i < blocks.size(); i++) {
      others.put(i + 1, new Label());
    }
    code.mark(start);
    if (!others.isEmpty()) {
      code.field("handedBack");
      code.switchOnInt(others);
    }
    for (int i = 0; i < blocks.size(); i++) {
      code.mark(others.getOrDefault(i + 1, new Label()));
      calls.takeBack(blocks.get(i).parameters);
      jump(blocks.get(i));
    }
  }

  /**
   * The rules to try in place for a last call, so that it shares this path's spare cells and
   * counter. That is for a step on the way back here, if it is small or has no other caller.
   */
  List<Rule> stepsInPlace(Sketch sketch, CallPattern pattern) {
    Agent agent = pattern.host();
    if (unit.strict
        || agent == host()
        || handsBack(pattern)
        || !unit.candidates.leadsTo(agent, host())
        || unit.candidates.isSelfRecursive(agent)) {
      return List.of();
    }
    List<Rule> rules = unit.candidates.of(agent);
    if (pattern.operand() != Sketch.WORD) {
      Rule known = unit.candidates.rule(agent, pattern.operand());
      rules = known == null ? List.of() : List.of(known);
    }
    int estimate = 0;
    for (Rule rule : rules) {
      estimate += sketch.fired.contains(rule) ? Code.LARGEST : Budget.of(rule);
    }
    boolean cheap = estimate <= SMALL_STEP || unit.candidates.sites(agent) == 1;
    return cheap && budget.fits(estimate) ? rules : List.of();
  }

  boolean handsBack(CallPattern last) {
    return caller != null && caller.blockFor(last) >= 0;
  }

  /** Ends the code with a jump for a call that nothing follows, if that is better than a call. */
  boolean jumpFor(Sketch done, Call call) {
    CallPattern pattern = call.pattern;
    CallPattern own = root.parameters.pattern;
    int handedTo = caller == null ? -1 : caller.blockFor(pattern);
    if (caller != null && handedTo >= 0) {
      calls.count(done);
      calls.handBack(call, caller.block(handedTo), handedTo);
      leave();
      return true;
    }
    int known = patterns.indexOf(pattern);
    Block block = known < 0 ? null : blocks.get(known);
    if (block == null) {
      boolean loops =
          pattern.host() == own.host()
              ? pattern.knowledge() <= own.knowledge() || pattern.operand() != own.operand()
              : unit.candidates.leadsTo(pattern.host(), own.host());
      if (!loops || pattern.borrows != own.borrows || !budget.fits(BLOCK * blocks.size())) {
        return false;
      }
      Sketch sketch = new Sketch(root.firstLocal);
      block = new Block(Call.parameters(pattern, sketch).resultIn(result), sketch.nextLocal());
      add(block);
    }
    calls.count(done);
    calls.assign(call, block.parameters);
    jump(block);
    return true;
  }

  private void jump(Block block) {
    if (!block.emitted) {
      code.goTo(block.start);
      return;
    }
    block.looping = true;
    code.worker();
    code.dup();
    code.getfield(Code.WORKER, "fuel", "I");
    code.iconst(1);
    code.visitInsn(Opcodes.ISUB);
    code.dupX1();
    code.putfield(Code.WORKER, "fuel", "I");
    code.iflt(block.call);
    code.goTo(block.start);
  }
}
