"""The five kinds of instance and their JSON form."""
