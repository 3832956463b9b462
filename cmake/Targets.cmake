# Settings that all targets share, and the function that declares one.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
    message(FATAL_ERROR "Clang ${CMAKE_CXX_COMPILER_VERSION} lacks parts of C++20 that Pinna uses. "
                        "Install clang-22, and configure a new folder with CC=clang-22 CXX=clang++-22.")
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT PINNA_LINT)
    set(CMAKE_UNITY_BUILD ON)
endif()

find_program(PINNA_CCACHE ccache)
if(PINNA_CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${PINNA_CCACHE})
endif()

if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                        -fno-math-errno)
endif()
# Clang 22 reports what libstdc++ 12 deprecates in itself; g++ checks our own uses.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)

# pinna_target(NAME [PROGRAM|SHARED] [QT] [GLUE] SOURCES ... [USES ...] [HIDES ...])
#
# A static library, unless it is a PROGRAM or SHARED. QT runs moc. GLUE marks code without inner
# loops, which is optimised lightly because that halves its build time. Users of the target see
# what it USES and not what it HIDES. Sources of one folder compile as one unit.
function(pinna_target name)
    cmake_parse_arguments(arg "PROGRAM;SHARED;QT;GLUE" "" "SOURCES;USES;HIDES" ${ARGN})
    if(arg_PROGRAM)
        add_executable(${name} ${arg_SOURCES})
    elseif(arg_SHARED)
        add_library(${name} SHARED ${arg_SOURCES})
    else()
        add_library(${name} STATIC ${arg_SOURCES})
    endif()
    target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_HIDES})
    set_target_properties(${name} PROPERTIES AUTOMOC ${arg_QT} AUTORCC ${arg_QT}
                                             AUTOGEN_ORIGIN_DEPENDS OFF UNITY_BUILD_MODE GROUP)
    if(arg_GLUE AND NOT MSVC)
        target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
    endif()
    foreach(source IN LISTS arg_SOURCES)
        get_filename_component(folder ${source} DIRECTORY)
        string(MAKE_C_IDENTIFIER "in_${folder}" group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_property(GLOBAL APPEND PROPERTY PINNA_TARGETS ${name})
endfunction()
