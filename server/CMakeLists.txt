colonnade_library(server FOLDERS . admin bots match sight world USES net)

add_executable(colonnade-server main.c)
target_link_libraries(colonnade-server PRIVATE server)
