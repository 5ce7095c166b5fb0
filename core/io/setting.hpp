#pragma once

#include <functional>
#include <optional>
#include <type_traits>

#include <utility>
#include "knaplab/core/io/node.hpp"

// How a setting is described once, for reading, sweeping, flags, the JSON Schema and `knaplab list`.
namespace knaplab::config {

struct Setting;

struct ValueType {
  enum class Kind { text, boolean, whole, real, word, mapping, named_values, any_of };
  enum class Count {
    one,
    list,  ///< Several values act together.
    sweep  ///< Each of several values gives an entry or instance of its own.
  };

  Kind kind = Kind::text;
  Count count = Count::one;
  std::int64_t least = 0;  ///< Of a whole number.
  std::int64_t most = 0;
  Range range;                     ///< Of a real number.
  std::vector<std::string> words;  ///< All that a word may be, or the usual values of a text.
  std::vector<Setting> fields;     ///< Of a mapping.
  std::vector<ValueType> parts;    ///< The alternatives, or the one type of named values.
  std::string name;                ///< What help calls a text, such as "FILE", or the schema a compound.
};

struct Setting {
  std::string name;
  ValueType type;
  std::string help;
  std::string default_value;  ///< As a user would write it, or in words; empty if there is none.
  std::string applies;        ///< When it has an effect; empty for always.
  bool required = false;
};

ValueType text_type(std::string placeholder = "TEXT", std::vector<std::string> usual = {});
ValueType boolean_type();
ValueType whole_type(std::int64_t least, std::int64_t most);
ValueType real_type(Range range);
ValueType word_type(std::vector<std::string> words);
ValueType mapping_type(std::vector<Setting> fields);
/// A mapping whose keys are the user's own.
ValueType named_values_type(ValueType value);
ValueType any_type_of(std::vector<ValueType> alternatives, std::string name = "");
ValueType list_of(ValueType type);
ValueType sweep_of(ValueType type);

/// Such as "N", "none|clamp|redraw" or "COLUMN,...".
std::string placeholder(const ValueType& type);

/// Its help, then its usual values, its default and when it applies.
std::string described(const Setting& setting);

/// One node for each value that `node` sweeps over, with ranges written out. Refuses a repeated number.
std::vector<Node> swept_values(const Node& node, const ValueType& type);

/// A setting, and how its value gets into a `Target`.
template <class Target>
struct Field : Setting {
  std::function<void(const Node&, Target&)> read;
};

template <class Value>
void read_value(const Node& node, const ValueType& type, Value& value) {
  if constexpr (std::is_same_v<Value, bool>) {
    value = node.boolean();
  } else if constexpr (std::is_integral_v<Value>) {
    value = static_cast<Value>(node.integer(type.least, type.most));
  } else if constexpr (std::is_floating_point_v<Value>) {
    value = node.number(type.range);
  } else if constexpr (std::is_same_v<Value, std::filesystem::path>) {
    value = node.file->folder / node.text();
  } else if constexpr (std::is_same_v<Value, std::string>) {
    value = node.text();
  } else if constexpr (requires { value.has_value(); }) {
    read_value(node, type, value.emplace());
  } else {
    value.clear();
    for (const Node& part : swept_values(node, type)) read_value(part, type, value.emplace_back());
  }
}

/// The setting as a member of a struct, whose initial value is its default unless the setting names one.
template <class Target, class Value>
Field<Target> field(Value Target::*member, Setting setting) {  // NOLINT(performance-unnecessary-value-param)
  if constexpr (std::is_arithmetic_v<Value>) {
    const Value initial = Target{}.*member;
    if (setting.default_value.empty() && !setting.required) {
      setting.default_value = std::is_same_v<Value, bool> ? (initial != 0 ? "true" : "false")
                                                          : format_number(static_cast<double>(initial));
    }
  }
  return {setting, [member, type = setting.type](const Node& node, Target& target) {
            read_value(node, type, target.*member);
          }};
}

template <class Row>
std::vector<Setting> settings_of(const std::vector<Row>& rows) {
  return {rows.begin(), rows.end()};
}

/// Adds a config's place to a refusal from code that does not know it.
template <class Action>
auto at_place(const Node& node, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

/// A `Target` for each combination of the values that `mapping` sweeps; the last field changes fastest.
template <class Target>
std::vector<Target> read_combinations(const Node& mapping, const std::vector<Field<Target>>& fields) {
  std::vector<Target> targets(1);
  for (const Field<Target>& row : fields) {
    const Node* node = row.required ? &mapping.require(row.name) : mapping.find(row.name);
    if (node == nullptr) continue;
    const bool sweeps = row.type.count == ValueType::Count::sweep;
    const std::vector<Node> values = sweeps ? swept_values(*node, row.type) : std::vector{*node};
    if (std::cmp_greater(targets.size() * values.size(), kMaxRangeLength)) {
      mapping.fail("a study may have " + std::to_string(kMaxRangeLength) + " instances at most");
    }
    std::vector<Target> crossed;
    for (const Target& target : targets) {
      for (const Node& value : values) row.read(value, crossed.emplace_back(target));
    }
    targets = std::move(crossed);
  }
  return targets;
}

}  // namespace knaplab::config
