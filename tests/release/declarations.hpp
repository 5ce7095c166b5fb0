// Ways to say that a declaration is as it was released. Most of them fail when compiling.
#pragma once

#include <doctest/doctest.h>

#include <bit>
#include <concepts>
#include <cstddef>
#include <optional>

namespace knaplab::testing {

/// Converts to `Type` and to nothing else.
template <class Type>
struct Exactly {
  template <std::same_as<Type> Wanted>
  operator Wanted() const;
};

template <class Type>
struct Field {
  using Initialiser = Exactly<Type>;
  static constexpr std::size_t kSize = sizeof(Type);  // NOLINT(bugprone-sizeof-expression)
  static constexpr std::size_t kAlignment = alignof(Type);
  std::optional<std::size_t> offset;
};

/// No member pointer reaches a reference, so its place follows from its neighbours'.
template <class Type>
struct Field<Type&> {
  using Initialiser = Type&;
  static constexpr std::size_t kSize = sizeof(void*);
  static constexpr std::size_t kAlignment = alignof(void*);
  std::optional<std::size_t> offset;
};

template <class Type, class Struct>
Field<Type> field(Type Struct::*member) {
  return {std::bit_cast<std::size_t>(member)};  // The Itanium ABI keeps it as the offset.
}

template <class Type, std::same_as<Type> Declared>
Field<Type> reference_field() {
  return {};
}

/// The struct begins with these fields, in this order and with none between them, so that both positional and
/// designated initialisers mean what they meant.
template <class Struct, class... Types>
void check_fields(Field<Types>... fields) {
  static_assert(requires { Struct{std::declval<typename Field<Types>::Initialiser>()...}; });
  std::size_t end = 0;
  std::size_t number = 0;
  const auto check_next = [&](std::optional<std::size_t> offset, std::size_t size, std::size_t alignment) {
    const std::size_t expected = (end + alignment - 1) / alignment * alignment;
    ++number;
    if (offset) CHECK_MESSAGE(*offset == expected, "field ", number, " of ", doctest::toString<Struct>());
    end = expected + size;
  };
  (check_next(fields.offset, fields.kSize, fields.kAlignment), ...);
}

/// The enumeration begins with these.
template <class... Enumerators>
constexpr bool begins_with(Enumerators... enumerators) {
  int expected = 0;
  return ((static_cast<int>(enumerators) == expected++) && ...);
}

/// The expression has this type, as a value or a reference.
template <class Type, class Given>
void gives(const Given& /*result*/) {
  static_assert(std::same_as<Given, Type>);
}

}  // namespace knaplab::testing
