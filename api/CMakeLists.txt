include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

pinna_target(pinna_api SHARED GLUE
    SOURCES
        arguments.cpp
        frames.cpp
        renderer.cpp
        sources.cpp
        state.cpp
    HIDES pinna_core)
target_compile_definitions(pinna_api PRIVATE PINNA_BUILDING_API)
target_compile_features(pinna_api INTERFACE cxx_std_17)
target_include_directories(pinna_api INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
set_target_properties(pinna_api PROPERTIES OUTPUT_NAME pinna EXPORT_NAME pinna
                                           VERSION ${PROJECT_VERSION} SOVERSION 0)

# Hidden symbols cannot be replaced at load time, so position-independent code inlines as before.
set_target_properties(pinna_api pinna_core pinna_firmware PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
# The standard library marks its templates as visible all the same.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
    target_link_options(pinna_api PRIVATE LINKER:--version-script=${exports},--no-undefined)
    set_target_properties(pinna_api PROPERTIES LINK_DEPENDS ${exports})
endif()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Pinna)
set(version_file ${CMAKE_CURRENT_BINARY_DIR}/PinnaConfigVersion.cmake)
write_basic_package_version_file(${version_file} COMPATIBILITY SameMajorVersion)
install(TARGETS pinna_api EXPORT Pinna COMPONENT api
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES pinna/pinna.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/pinna COMPONENT api)
install(EXPORT Pinna FILE PinnaConfig.cmake NAMESPACE Pinna:: DESTINATION ${package} COMPONENT api)
install(FILES ${version_file} DESTINATION ${package} COMPONENT api)

# The tests build the example as a user does. This is for the warnings and the lint.
if(PINNA_TESTS)
    pinna_target(pinna_example PROGRAM GLUE SOURCES example/fly_by.cpp USES pinna_api)
    set_target_properties(pinna_example PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endif()
