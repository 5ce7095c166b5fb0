find_package(doctest REQUIRED)

add_library(knaplab_test_support STATIC)
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
target_sources(knaplab_test_support PRIVATE ${support_sources})
knaplab_compile_options(knaplab_test_support)
target_link_libraries(knaplab_test_support PUBLIC knaplab knaplab_scalar doctest::doctest fmt::fmt
                                                  nlohmann_json::nlohmann_json SQLite::SQLite3 knaplab::zip)
target_compile_definitions(knaplab_test_support PRIVATE KNAPLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                        KNAPLAB_PROGRAM="$<TARGET_FILE:knaplab_program>")
# The time goes into the library; optimising the tests would only slow the build.
target_compile_options(knaplab_test_support PUBLIC -O0)

# Sanitizers make a run twenty times as slow, and these tests only repeat what the others run, for its statistics.
set(left_out nothing)
if(KNAPLAB_SANITIZE)
  set(left_out many-runs*)
endif()

# Each source file is a test of its own, so that CTest can spread them over the cores. So are its cases that need
# a tool or data (see support/needs.hpp), so that CTest shows a skip.
function(knaplab_add_tests program source)
  file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX REPLACE "(_test)?\\.cpp$" "" name ${path})
  set(command ${program} --source-file=*/tests/${path})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  string(REGEX MATCHALL "\nTEST_CASE|\n +TEST_CASE" cases "${text}")
  string(REGEX MATCHALL "needs\\(\"[a-z-]+" marks "${text}")
  list(LENGTH cases case_count)
  list(LENGTH marks mark_count)
  if(case_count GREATER mark_count)
    add_test(NAME ${name} COMMAND ${command} --test-suite-exclude=${left_out},*needs-*)
    # These cases need nothing, so the program need not look for its tools.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT KNAPLAB_REQUIRE_TOOLS=1)
    if(KNAPLAB_SANITIZE)
      set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
    endif()
  endif()
  list(REMOVE_DUPLICATES marks)
  foreach(mark IN LISTS marks)
    string(REPLACE "(\"" "-" need "${mark}")
    add_test(NAME ${name}-${need} COMMAND ${command} --test-suite=*${need} --test-suite-exclude=${left_out})
    set_tests_properties(${name}-${need} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

# allocation/ replaces operator new, which would blind ASan in any program that it joined.
foreach(folder IN ITEMS cli release ${KNAPLAB_MODULES} allocation)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    add_executable(${folder}_tests ${sources})
    knaplab_compile_options(${folder}_tests)
    knaplab_unity_group(${folder}_tests ${folder} ${sources})
    target_link_libraries(${folder}_tests PRIVATE knaplab_test_support)
    add_dependencies(${folder}_tests knaplab_program)
    foreach(source IN LISTS sources)
      knaplab_add_tests(${folder}_tests ${source})
    endforeach()
  endif()
endforeach()

add_library(knaplab_no_locks MODULE support/no_locks/no_locks.cpp)
add_dependencies(cli_tests knaplab_no_locks)
target_compile_definitions(cli_tests PRIVATE KNAPLAB_NO_LOCKS="$<TARGET_FILE:knaplab_no_locks>")

# The pool and the store once more, under ThreadSanitizer. The linker takes these copies before the library's.
add_library(knaplab_sweep_watched OBJECT EXCLUDE_FROM_ALL ${KNAPLAB_SWEEP_SOURCES})
knaplab_unity_group(knaplab_sweep_watched sweep ${KNAPLAB_SWEEP_SOURCES})
set_target_properties(knaplab_sweep_watched PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(knaplab_sweep_watched PRIVATE knaplab_internals)
knaplab_optimise_lightly(knaplab_sweep_watched)
add_executable(threads_tests EXCLUDE_FROM_ALL threads/threads_test.cpp)
target_link_libraries(threads_tests PRIVATE knaplab_sweep_watched knaplab_test_support)
target_link_options(threads_tests PRIVATE -fsanitize=thread)
foreach(target knaplab_sweep_watched threads_tests)
  knaplab_compile_options(${target})
  target_compile_options(${target} PRIVATE -fsanitize=thread -g1)
endforeach()
