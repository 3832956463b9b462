# The target `tidy`: clang-tidy on every source, again only where it or a header has changed.

find_program(PINNA_CLANG_TIDY NAMES clang-tidy-22 clang-tidy REQUIRED)
get_property(sources GLOBAL PROPERTY PINNA_SOURCES)
get_property(moc_targets GLOBAL PROPERTY PINNA_MOC_TARGETS)
get_property(avr_flags GLOBAL PROPERTY PINNA_AVR_FLAGS)
list(FILTER sources INCLUDE REGEX "\\.(c|cpp)$")
list(REMOVE_DUPLICATES sources)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/passed)

foreach(source IN LISTS sources)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    string(MAKE_C_IDENTIFIER ${name} stamp)
    set(stamp ${PROJECT_BINARY_DIR}/passed/${stamp})
    set(flags)
    if(name MATCHES "^firmware/tracker/")
        set(flags -- ${avr_flags})
    endif()
    add_custom_command(
        OUTPUT ${stamp}
        COMMAND ${PINNA_CLANG_TIDY} --quiet -p ${PROJECT_BINARY_DIR}
                --extra-arg=-Wp,-dependency-file,${stamp}.d,-MT,${stamp} ${source} ${flags}
        COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
        DEPENDS ${source} ${PROJECT_SOURCE_DIR}/.clang-tidy
        DEPFILE ${stamp}.d
        COMMENT "clang-tidy ${name}"
        VERBATIM)
    list(APPEND stamps ${stamp})
endforeach()

add_custom_target(tidy DEPENDS ${stamps})
add_dependencies(tidy ${moc_targets})
