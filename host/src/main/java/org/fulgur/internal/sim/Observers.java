package org.fulgur.internal.sim;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fulgur.State;
import org.fulgur.Trigger;

/** A simulation's observers. Each sees a step at most once, and they are called in order. */
public final class Observers {
  private static final class Entry {
    final Trigger trigger;
    final Consumer<State> observer;
    long seen;

    Entry(Trigger trigger, Consumer<State> observer, long seen) {
      this.trigger = trigger;
      this.observer = observer;
      this.seen = seen;
    }
  }

  private final List<Entry> entries = new CopyOnWriteArrayList<>();
  private final long seenBefore;
  private long announced;

  /** Takes the last step that was announced before a checkpoint, or −1. */
  public Observers(long announced) {
    this.seenBefore = announced;
    this.announced = announced;
  }

  /** Adds an observer after the others. */
  public void add(Trigger trigger, Consumer<State> observer) {
    entries.add(new Entry(trigger, observer, seenBefore));
  }

  /** Removes an observer under all its triggers. */
  public void remove(Consumer<State> observer) {
    entries.removeIf(entry -> entry.observer.equals(observer));
  }

  /** Returns the last step that was announced, or −1. */
  public long announced() {
    return announced;
  }

  /** Returns the first step after this one that an observer wants. */
  public long nextAfter(long step) {
    return entries.stream()
        .mapToLong(entry -> Math.max(step + 1, entry.trigger.next(step + 1)))
        .min()
        .orElse(Trigger.NEVER);
  }

  /** Calls the observers that want this step. Without one, the state is not asked for. */
  public void announce(long step, Supplier<State> state) {
    announced = step;
    for (Entry entry : entries) {
      if (entry.seen < step && entry.trigger.firesAt(step)) {
        entry.seen = step;
        entry.observer.accept(state.get());
      }
    }
  }
}
