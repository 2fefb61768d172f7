package io.cutnet.engine.internal;

import io.cutnet.engine.InteractionNet;
import io.cutnet.engine.internal.net.Net;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets other modules pass between a net and its public handle, which shows no internal type. */
public abstract class Handles {
  private static volatile @Nullable Handles installed;

  protected Handles() {}

  /** Called once, by the handle's class as it is initialised. */
  public static void install(Handles handles) {
    installed = handles;
  }

  /** A handle on this very net, not on a copy. */
  public static InteractionNet wrap(Net net) {
    return access().handleOf(net);
  }

  public static Net unwrap(InteractionNet handle) {
    return access().netOf(handle);
  }

  protected abstract InteractionNet handleOf(Net net);

  protected abstract Net netOf(InteractionNet handle);

  private static Handles access() {
    try {
      MethodHandles.lookup().ensureInitialized(InteractionNet.class);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the handle's class is public", e);
    }
    return Objects.requireNonNull(installed);
  }
}
