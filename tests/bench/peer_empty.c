/* The cost of starting a program that is linked to GMP and libbsd. */
int
main(void)
{
	return 0;
}
