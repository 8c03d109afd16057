package org.fulgur.cli.internal.script;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.fulgur.InputException;

/** Compiles one source file in memory, against Fulgur's own class path. */
final class ScriptCompiler {
  private ScriptCompiler() {}

  /** Returns the file's top-level classes in their order. The compiler's messages go to a log. */
  static List<Class<?>> compile(Path file, String text, PrintWriter log)
      throws IOException, ClassNotFoundException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> options = List.of("-proc:none", "-g", "-classpath", ScriptOptions.classPath());
    Map<String, ByteArrayOutputStream> compiled = new LinkedHashMap<>();
    try (var files =
        new Output(
            compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8), compiled)) {
      List<Source> sources = List.of(new Source(file, text));
      if (!compiler.getTask(log, files, null, options, null, sources).call()) {
        throw new InputException(file + " does not compile. Correct the errors above.");
      }
    }
    var loader = new Loader(compiled);
    List<Class<?>> classes = new ArrayList<>();
    for (String name : compiled.keySet()) {
      classes.add(loader.loadClass(name));
    }
    classes.removeIf(type -> type.getEnclosingClass() != null);
    return classes;
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String name;
    private final String text;

    Source(Path file, String text) {
      super(file.toUri(), Kind.SOURCE);
      this.name = file.toString();
      this.text = text;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** A public class need not have the name of its file. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind other) {
      return other == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> compiled;

    Output(JavaFileManager standard, Map<String, ByteArrayOutputStream> compiled) {
      super(standard);
      this.compiled = compiled;
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/script.class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return compiled.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
        }
      };
    }
  }

  private static final class Loader extends ClassLoader {
    private final Map<String, ByteArrayOutputStream> compiled;

    Loader(Map<String, ByteArrayOutputStream> compiled) {
      super(ScriptCompiler.class.getClassLoader());
      this.compiled = compiled;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      ByteArrayOutputStream code = compiled.get(name);
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, code.toByteArray(), 0, code.size());
    }
  }
}
