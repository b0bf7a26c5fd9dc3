cmake_minimum_required(VERSION 3.21)
project(firmware C)

find_program(CGROM cgrom REQUIRED)
add_custom_command(
    OUTPUT ${CMAKE_CURRENT_SOURCE_DIR}/ui.h
    COMMAND ${CGROM} build ${CMAKE_CURRENT_SOURCE_DIR}/cgrom.toml --depfile ${CMAKE_CURRENT_BINARY_DIR}/ui.d
    COMMAND ${CMAKE_COMMAND} -E touch ${CMAKE_CURRENT_SOURCE_DIR}/ui.h
    DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/ui.d
    VERBATIM
)
add_executable(firmware main.c ui.h)
