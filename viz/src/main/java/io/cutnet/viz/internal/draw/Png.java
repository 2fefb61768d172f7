package io.cutnet.viz.internal.draw;

import com.kitfox.svg.SVGDiagram;
import com.kitfox.svg.SVGException;
import com.kitfox.svg.SVGUniverse;
import io.cutnet.viz.internal.layout.PictureException;
import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import javax.imageio.ImageIO;

/** Paints a picture's SVG with the rasteriser that comes with graphviz-java. */
public final class Png {
  private static final double PIXELS_A_UNIT = 2;
  private static final double MOST_PIXELS = 40e6;

  private Png() {}

  public static byte[] of(String svg) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      SVGUniverse universe = new SVGUniverse();
      SVGDiagram diagram = universe.getDiagram(universe.loadSVG(new StringReader(svg), "picture"));
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ImageIO.write(paint(diagram), "png", bytes);
      return bytes.toByteArray();
    } catch (IOException
        | SVGException
        | RuntimeException
        | LinkageError
        | InternalError
        | AWTError e) {
      // A runtime without fonts or native graphics shows it in any of these ways.
      throw new PictureException(
          "this Java runtime could not paint a PNG, which needs fonts; write SVG instead", e);
    }
  }

  private static BufferedImage paint(SVGDiagram diagram) throws SVGException {
    double area = (double) diagram.getWidth() * diagram.getHeight();
    double scale = Math.min(PIXELS_A_UNIT, Math.sqrt(MOST_PIXELS / area));
    int width = (int) Math.max(1, scale * diagram.getWidth());
    int height = (int) Math.max(1, scale * diagram.getHeight());
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(scale, scale);
    diagram.setIgnoringClipHeuristic(true);
    diagram.render(graphics);
    graphics.dispose();
    return image;
  }
}
