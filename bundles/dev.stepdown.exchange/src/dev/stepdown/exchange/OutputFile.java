package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.model.files.IoMessages;
import dev.stepdown.model.files.PathText;
import dev.stepdown.model.files.Streams;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * A file that is written whole or not at all. Its bytes go to a hidden file in the same folder,
 * which takes its place once they are on the disk. A file that is replaced keeps its permissions.
 */
public final class OutputFile implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String TEMPORARY = ".stepdown-";

  /**
   * Closing any channel to a file would drop this process's lock on it, so these are not opened.
   */
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final Path target;
  private final Path temporary;
  private final Thread cleaner;
  private final FileChannel channel;
  private final OutputStream out;

  private OutputFile(Path file) throws IOException {
    this.file = file;
    target = identity(file);
    // Not Files.createTempFile, whose permissions would keep everyone else from the result.
    temporary =
        target.resolveSibling(TEMPORARY + Long.toHexString(new Random().nextLong()) + ".tmp");
    cleaner = new Thread(() -> discard(temporary));
    // It is never open to more people than the file that it replaces.
    FileAttribute<?>[] permissions =
        attributesOf(target).stream()
            .map(old -> PosixFilePermissions.asFileAttribute(old.permissions()))
            .toArray(FileAttribute<?>[]::new);
    IN_USE.add(temporary);
    channel = createLocked(temporary, permissions);
    out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
    try {
      Runtime.getRuntime().addShutdownHook(cleaner);
    } catch (IllegalStateException shuttingDown) {
      close();
      throw new CancellationException();
    }
  }

  /** The lock tells other runs that this one lives. One of them may remove the file just before. */
  private static FileChannel createLocked(Path temporary, FileAttribute<?>[] permissions)
      throws IOException {
    while (true) {
      FileChannel made =
          FileChannel.open(
              temporary,
              Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
              permissions);
      try {
        made.lock();
      } catch (IOException noLocksHere) {
        return made;
      }
      if (Files.exists(temporary)) {
        return made;
      }
      made.close();
    }
  }

  /** Starts a file, which comes into being with {@link #commit}. */
  public static OutputFile open(Path file) throws FileException {
    checkWritable(file);
    try {
      return new OutputFile(file);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Writes a whole file at once. */
  public static void write(Path file, Content content) throws FileException {
    try (OutputFile output = open(file)) {
      output.append(content);
      output.commit();
    }
  }

  public void append(Content content) throws FileException {
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  public void commit() throws FileException {
    try {
      out.flush();
      channel.force(false);
      Optional<PosixFileAttributes> old = attributesOf(target);
      // It moves while it is locked, so that no other run takes it for a leftover.
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      old.ifPresent(this::takeOver);
      out.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Returns nothing for a new file, and on a file system without such attributes. */
  private static Optional<PosixFileAttributes> attributesOf(Path file) {
    try {
      return Files.exists(file)
          ? Optional.of(Files.readAttributes(file, PosixFileAttributes.class))
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  private void takeOver(PosixFileAttributes old) {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException notAllowed) {
      // Only a member may choose a group, and only root an owner.
      return;
    }
  }

  private static void discard(Path temporary) {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      // The next run removes it.
      return;
    }
  }

  /** Removes what was written, unless it was committed. */
  @Override
  public void close() {
    try (out) {
      Runtime.getRuntime().removeShutdownHook(cleaner);
    } catch (IOException | IllegalStateException fullDiskOrShuttingDown) {
      // Neither matters to bytes that are thrown away.
    }
    discard(temporary);
    IN_USE.remove(temporary);
  }

  private static FileException failure(Path file, IOException e) {
    return new FileException(file, "cannot be written: " + IoMessages.cause(e));
  }

  /** Removes the hidden files that killed runs have left in the folders of some outputs. */
  public static void removeLeftovers(Collection<Path> files) {
    files.stream()
        .filter(file -> !Streams.isStandard(file))
        .map(file -> identity(file).getParent())
        .filter(Objects::nonNull)
        .distinct()
        .forEach(OutputFile::sweep);
  }

  private static void sweep(Path folder) {
    try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, TEMPORARY + "*.tmp")) {
      for (Path file : hidden) {
        if (!IN_USE.contains(file) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          discardUnlessLocked(file);
        }
      }
    } catch (IOException | DirectoryIteratorException noSuchFolder) {
      return;
    }
  }

  private static void discardUnlessLocked(Path file) {
    try (FileChannel other = FileChannel.open(file, StandardOpenOption.WRITE)) {
      if (other.tryLock() != null) {
        discard(file);
      }
    } catch (IOException | OverlappingFileLockException notOursToRemove) {
      return;
    }
  }

  /** Makes the folder of a file, and those above it. */
  public static void makeFolderOf(Path file) throws FileException {
    Path folder = file.toAbsolutePath().resolveSibling("").normalize();
    try {
      Files.createDirectories(identity(folder));
    } catch (IOException e) {
      throw new FileException(folder, "the folder cannot be made: " + IoMessages.cause(e));
    }
  }

  /**
   * Checks that no output is an input or is written twice.
   *
   * @throws IllegalArgumentException if a file would be lost
   */
  public static void checkNothingLost(List<Path> inputs, List<Path> outputs) {
    Set<String> read = inputs.stream().map(OutputFile::key).collect(Collectors.toSet());
    Set<String> written = new HashSet<>();
    for (Path output : outputs.stream().filter(each -> !Streams.isStandard(each)).toList()) {
      String key = key(output);
      if (read.contains(key)) {
        throw new IllegalArgumentException(
            output + " is an input, and inputs are never overwritten");
      }
      if (!written.add(key)) {
        throw new IllegalArgumentException(output + " would be written twice");
      }
    }
  }

  /** The usual file systems of Windows and macOS do not tell upper case from lower. */
  static String key(Path file) {
    String path = PathText.of(identity(file));
    String system = System.getProperty("os.name");
    return system.startsWith("Windows") || system.startsWith("Mac")
        ? path.toLowerCase(Locale.ROOT)
        : path;
  }

  /** Finds the usual reasons for a failed write before any long work is done. */
  public static void checkWritable(Path file) throws FileException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new FileException(file, "cannot be written: it is a folder or a device");
    }
    // Root may write any file, but a file that nobody may write is meant to stay.
    if (Files.exists(file) && !Files.isWritable(file)
        || attributesOf(file)
            .filter(old -> !PosixFilePermissions.toString(old.permissions()).contains("w"))
            .isPresent()) {
      throw new FileException(file, "cannot be written: it is read-only");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      throw new FileException(file, "cannot be written: its folder does not exist");
    }
    if (!Files.isWritable(folder)) {
      throw new FileException(file, "cannot be written: its folder is read-only");
    }
  }

  /** Returns a path that is the same for all ways to reach a file, which need not exist yet. */
  public static Path identity(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : identity(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
