#include "knaplab/cli/arguments.hpp"

#include <fmt/format.h>

#include <boost/program_options.hpp>
#include <cmath>
#include <sstream>

#include "knaplab/core/error.hpp"
#include "knaplab/core/io/text.hpp"

namespace knaplab::cli {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const Command& command) {
  po::options_description description("Options", 100, 60);
  for (const Option& option : command.options) {
    if (option.value.empty()) {
      description.add_options()(option.name.c_str(), option.help.c_str());
    } else {
      description.add_options()(option.name.c_str(), po::value<std::string>()->value_name(option.value),
                                option.help.c_str());
    }
  }
  description.add_options()("help,h", "show this help");
  return description;
}

/// A solution such as "-1.5 3" is no option.
std::vector<po::option> negative_operand(std::vector<std::string>& words) {
  const std::string& word = words.front();
  if (word.size() < 2 || word[0] != '-' ||
      std::string_view("0123456789.").find(word[1]) == std::string_view::npos)
    return {};
  po::option operand;
  operand.value = operand.original_tokens = {word};
  words.erase(words.begin());
  return {operand};
}

std::vector<po::option> parse_words(const Command& command, const std::vector<std::string>& words) {
  const po::options_description description = describe_options(command);
  try {
    // Abbreviations would stop working in users' scripts whenever an option is added.
    constexpr int kStyle = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    return po::command_line_parser(words)
        .options(description)
        .style(kStyle)
        .extra_style_parser(negative_operand)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> valid{"--help"};
    for (const Option& option : command.options) valid.push_back("--" + option.name);
    throw InputError(unknown_name("option", error.get_option_name(), valid));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments;
  for (const po::option& word : parse_words(command, words)) {
    const std::string value = word.value.empty() ? "" : word.value.front();
    if (word.string_key == "help") return std::nullopt;
    if (word.position_key >= 0) {
      arguments.operands.push_back(value);
    } else if (!word.value.empty() && value.empty()) {
      throw InputError(fmt::format("--{} is given an empty value", word.string_key));
    } else if (!arguments.options.emplace(word.string_key, value).second) {
      if (!find_named(command.options, word.string_key)->repeats)
        throw InputError(fmt::format("--{} is given twice", word.string_key));
      arguments.options[word.string_key] += '\n' + value;
    }
  }
  const bool is_open = command.operand.ends_with("...");
  const std::size_t wanted = is_open ? 1 : split(command.operand, ' ').size();
  if (arguments.operands.size() < wanted) {
    throw InputError(fmt::format("{0} needs {1}; see 'knaplab {0} --help'", command.name, command.operand));
  }
  if (arguments.operands.size() > wanted && !is_open) {
    throw InputError(fmt::format("{} takes {}{}, but {} follows {}", command.name, wanted == 1 ? "one " : "",
                                 command.operand, in_quotes(arguments.operands[wanted]),
                                 in_quotes(arguments.operands[wanted - 1])));
  }
  return arguments;
}

std::string help_text(const Command& command) {
  std::ostringstream text;
  text << fmt::format("Usage: knaplab {} {} [options]\n\n{}\n\n", command.name, command.operand,
                      command.summary)
       << describe_options(command) << "\nExamples:\n";
  for (const std::string& example : command.examples) text << "  " << example << '\n';
  return text.str();
}

void print_warning(const std::string& message) { fmt::print(stderr, "warning: {}\n", message); }

}  // namespace knaplab::cli
