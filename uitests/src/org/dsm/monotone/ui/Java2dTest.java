package org.dsm.monotone.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.dsm.monotone.uitests.Workbench;
import org.junit.jupiter.api.Test;

class Java2dTest {
  private static List<Thread> threadsThatLoad(boolean likeMacOs) {
    List<Thread> loaders = new CopyOnWriteArrayList<>();
    Java2d java2d = new Java2d(likeMacOs, () -> loaders.add(Thread.currentThread()));
    CompletableFuture<Void> twice =
        CompletableFuture.runAsync(java2d::start).thenRunAsync(java2d::start);
    Workbench.waitUntil("the Jobs go on", twice::isDone);
    twice.join();
    return loaders;
  }

  @Test
  void onMacOsAJobHasTheUiThreadStartIt() {
    assertEquals(List.of(Thread.currentThread()), threadsThatLoad(true));
  }

  @Test
  void elsewhereTheUiThreadIsNotHeld() {
    List<Thread> loaders = threadsThatLoad(false);
    assertEquals(1, loaders.size());
    assertNotEquals(Thread.currentThread(), loaders.get(0));
  }
}
