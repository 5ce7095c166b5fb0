#include "knaplab/report/figures/pdf.hpp"

#include <cairo-pdf.h>
#include <fmt/format.h>
#include <array>
#include <charconv>
#include <memory>
#include <numbers>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/unicode.hpp"

namespace knaplab::report {

namespace {

constexpr double kColumnPoints = 252;

class Painter {
 public:
  explicit Painter(cairo_t* pen) : pen_(pen) {}

  void operator()(const Outline& outline) const {
    for (const Point& point : outline.points) cairo_line_to(pen_, point.x, point.y);
    if (!outline.fill.empty()) cairo_close_path(pen_);
    if (take_colour(outline.fill, outline.opacity)) cairo_fill_preserve(pen_);
    std::vector<double> dashes;
    for (const std::string& length : split(outline.dashes, ' ')) {
      if (const auto number = parse_all<double>(length)) dashes.push_back(*number);
    }
    cairo_set_dash(pen_, dashes.data(), static_cast<int>(dashes.size()), 0);
    cairo_set_line_width(pen_, outline.width);
    if (take_colour(outline.stroke)) cairo_stroke(pen_);
    cairo_new_path(pen_);
  }

  void operator()(const Dot& dot) const {
    take_colour(dot.fill);
    cairo_arc(pen_, dot.centre.x, dot.centre.y, dot.radius, 0, 2 * std::numbers::pi);
    cairo_fill(pen_);
  }

  void operator()(const Label& label) const {
    cairo_select_font_face(pen_, "Liberation Sans", CAIRO_FONT_SLANT_NORMAL,
                           label.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen_, label.size);
    cairo_save(pen_);
    take_colour(label.colour);
    const std::string text = within_font(label.text);
    cairo_text_extents_t extents;
    cairo_text_extents(pen_, text.c_str(), &extents);
    cairo_translate(pen_, label.at.x, label.at.y);
    if (label.upward) cairo_rotate(pen_, -std::numbers::pi / 2);
    // Codes are wider than the characters that room was left for.
    if (text != label.text)
      cairo_scale(pen_, std::min(1.0, std::max(text_width(label.text, label.size), 1.0) / extents.x_advance),
                  1);
    cairo_move_to(pen_,
                  -extents.x_advance * (label.anchor == Anchor::end      ? 1
                                        : label.anchor == Anchor::middle ? 0.5
                                                                         : 0),
                  0);
    cairo_show_text(pen_, text.c_str());
    cairo_new_path(pen_);
    cairo_restore(pen_);
  }

 private:
  /// "#rgb" or "#rrggbb"; false for any other.
  bool take_colour(std::string_view colour, double opacity = 1) const {
    if (!colour.starts_with('#')) return false;
    const std::size_t digits = (colour.size() - 1) / 3;
    std::array<double, 3> parts{};
    for (std::size_t k = 0; k < parts.size(); ++k) {
      int part = 0;
      std::from_chars(colour.data() + 1 + k * digits, colour.data() + 1 + (k + 1) * digits, part, 16);
      parts[k] = part / (digits == 1 ? 15.0 : 255.0);
    }
    cairo_set_source_rgba(pen_, parts[0], parts[1], parts[2], opacity);
    return true;
  }

  bool has_glyph(std::string_view character) const {
    cairo_glyph_t* glyphs = nullptr;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(pen_), 0, 0, character.data(),
                                     static_cast<int>(character.size()), &glyphs, &count, nullptr, nullptr,
                                     nullptr);
    const bool found = count == 1 && glyphs[0].index != 0;
    cairo_glyph_free(glyphs);
    return found;
  }

  std::string within_font(std::string_view text) const {
    std::string shown;
    while (!text.empty()) {
      const Character next = take_character(text);
      const bool is_plain = next.code >= ' ' && next.code <= '~';
      // Cairo gives up on the whole page at a noncharacter or at broken UTF-8.
      const bool is_safe =
          next.code >= 0xA0 && next.code < 0xFDD0 && first_invalid_utf8(next.bytes) == std::string::npos;
      shown += is_plain || (is_safe && has_glyph(next.bytes))
                   ? std::string(next.bytes)
                   : fmt::format("[U+{:04X}]", static_cast<std::uint32_t>(next.code));
    }
    return shown;
  }

  cairo_t* pen_;
};

}  // namespace

std::string pdf_file(const Figure& figure) {
  std::string bytes;
  const cairo_write_func_t append = [](void* text, const unsigned char* data, unsigned int length) {
    static_cast<std::string*>(text)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
  };
  const double scale = kColumnPoints / figure.width;
  const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> page(
      cairo_pdf_surface_create_for_stream(append, &bytes, kColumnPoints, figure.height * scale),
      cairo_surface_destroy);
  cairo_pdf_surface_set_metadata(page.get(), CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
  const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(cairo_create(page.get()), cairo_destroy);
  cairo_scale(pen.get(), scale, scale);
  cairo_set_line_join(pen.get(), CAIRO_LINE_JOIN_ROUND);
  for (const Shape& shape : figure.drawing.shapes()) std::visit(Painter(pen.get()), shape);
  cairo_surface_finish(page.get());
  for (const cairo_status_t status : {cairo_status(pen.get()), cairo_surface_status(page.get())}) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw std::runtime_error(
          fmt::format("cannot draw {} as PDF: {}", figure.name, cairo_status_to_string(status)));
  }
  return bytes;
}

}  // namespace knaplab::report
