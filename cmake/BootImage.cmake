# bootimg.bin for the eZdsp, where TI's C55x compiler is found.

find_program(PINNA_CL55 cl55)
find_program(PINNA_HEX55 hex55)
if(NOT PINNA_CL55 OR NOT PINNA_HEX55)
    add_custom_target(bootimg
        COMMAND ${CMAKE_COMMAND} -E echo "bootimg.bin was not built: TI's cl55 and hex55 are not on the PATH"
        VERBATIM)
    message(STATUS "bootimg.bin will not be built: TI's cl55 and hex55 are not on the PATH")
    return()
endif()

get_filename_component(tools ${PINNA_CL55} REALPATH)
get_filename_component(tools ${tools}/../.. ABSOLUTE)
get_target_property(sources pinna_firmware SOURCES)
list(FILTER sources EXCLUDE REGEX "cost\\.c$")
list(APPEND sources ezdsp/target/main.c ezdsp/target/vectors.asm)
list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/firmware/)
file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/firmware/*.h)
set(map ${PROJECT_SOURCE_DIR}/firmware/ezdsp/target/c5535.cmd)

# Without -v5505, hex55 leaves out the signature that the ROM looks for.
add_custom_command(
    OUTPUT ${PROJECT_BINARY_DIR}/bootimg.bin
    COMMAND ${PINNA_CL55} -v5515 --memory_model=large --ptrdiff_size=16 -O2
            -I${PROJECT_SOURCE_DIR} -I${tools}/include ${sources}
            -z --rom_model --warn_sections -i${tools}/lib -lrts55x.lib ${map}
            -m ezdsp.map -o ezdsp.out
    COMMAND ${PINNA_HEX55} -boot -v5505 -serial8 -b -o ${PROJECT_BINARY_DIR}/bootimg.bin ezdsp.out
    DEPENDS ${sources} ${headers} ${map}
    VERBATIM)
add_custom_target(bootimg ALL DEPENDS ${PROJECT_BINARY_DIR}/bootimg.bin)
