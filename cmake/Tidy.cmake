# The target `tidy`: clang-tidy on every source, again only where it or a header has changed.
# The compiler must be the clang of the same version, which makes the precompiled headers.

find_program(PINNA_CLANG_TIDY NAMES clang-tidy-22 clang-tidy REQUIRED)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/passed)

# tidy(SOURCE [NEEDS FILE] [FLAGS ...]), where FLAGS are for a source that this build does not compile.
function(tidy source)
    cmake_parse_arguments(arg "" "NEEDS" "FLAGS" ${ARGN})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    string(MAKE_C_IDENTIFIER ${name} stamp)
    set(stamp ${PROJECT_BINARY_DIR}/passed/${stamp})
    if(stamp IN_LIST stamps OR NOT name MATCHES "\\.(c|cpp)$")
        return()
    endif()
    add_custom_command(
        OUTPUT ${stamp}
        COMMAND ${PINNA_CLANG_TIDY} --quiet -p ${PROJECT_BINARY_DIR}
                --extra-arg=-Wp,-dependency-file,${stamp}.d,-MT,${stamp} ${source} ${arg_FLAGS}
        COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
        DEPENDS ${source} ${PROJECT_SOURCE_DIR}/.clang-tidy ${arg_NEEDS}
        DEPFILE ${stamp}.d
        COMMENT "clang-tidy ${name}"
        VERBATIM)
    set(stamps ${stamps} ${stamp} PARENT_SCOPE)
endfunction()

set(moc_targets)
get_property(targets GLOBAL PROPERTY PINNA_TARGETS)
foreach(target IN LISTS targets)
    foreach(property SOURCES SOURCE_DIR BINARY_DIR AUTOMOC)
        get_target_property(${property} ${target} ${property})
    endforeach()
    if(AUTOMOC)
        list(APPEND moc_targets ${target}_autogen)
    endif()
    set(prefix)
    list(LENGTH SOURCES count)
    if(count GREATER 4 AND SOURCES MATCHES "\\.cpp")
        target_precompile_headers(${target} PRIVATE ${CMAKE_CURRENT_LIST_DIR}/lint_prefix.h)
        set(prefix ${BINARY_DIR}/CMakeFiles/${target}.dir/cmake_pch.hxx.pch)
    endif()
    foreach(source IN LISTS SOURCES)
        cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${SOURCE_DIR})
        tidy(${source} NEEDS ${prefix})
    endforeach()
endforeach()

get_property(avr_sources GLOBAL PROPERTY PINNA_AVR_SOURCES)
get_property(avr_flags GLOBAL PROPERTY PINNA_AVR_FLAGS)
foreach(source IN LISTS avr_sources)
    tidy(${source} FLAGS -- ${avr_flags})
endforeach()

add_custom_target(tidy DEPENDS ${stamps})
add_dependencies(tidy ${moc_targets})
